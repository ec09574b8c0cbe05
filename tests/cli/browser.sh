# The HTML report in a real browser.
# shellcheck shell=bash disable=SC2016,SC2154
. "$(dirname "$0")/../support/cli.sh"
. "$(dirname "$0")/../support/tools.sh"

# A page of the test's own frames the report, so that a script can look at it; the report allows none.
test_the_page_shows_everything_by_itself() {
    needs chromium
    local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
        --disable-component-update --disable-sync --allow-file-access-from-files --user-data-dir="$PWD/browser")
    ((EUID)) || flags+=(--no-sandbox)
    vdscope synth -o '<img src=x>.sr' --board tw2867 --time 6ms --fault lost-clock:at=5ms
    run 1 check -o report.html '<img src=x>.sr'
    cat >frame.html <<'END'
<pre id="facts"></pre>
<iframe src="report.html" width="800" onload="
    const page = this.contentDocument, all = selector => [...page.querySelectorAll(selector)];
    facts.textContent = [
        'headings ' + all('h2').map(heading => heading.textContent),
        'pictures ' + all('img').map(image => image.naturalWidth),
        'waveforms ' + all('article svg').filter(drawing => drawing.getBBox().width > 800).length,
        'sounds ' + all('.sounds tbody tr').length,
        'outside ' + all('[src]:not([src^=data]), [href]:not([href^=\'#\']), script, link').length,
        'overflow ' + (page.documentElement.scrollWidth > 800)].join('\n')"></iframe>
END
    timeout 120 chromium "${flags[@]}" --dump-dom "file://$PWD/frame.html" >shown 2>/dev/null
    has shown 'headings Set-up,Findings,Pictures,Audio,Timing,Registers at the end,Rules'
    has shown 'pictures 640,640'
    has shown 'waveforms 1'
    has shown 'sounds 4'
    has shown 'outside 0'
    has shown 'overflow false'
}

run_tests "$@"
