/* How the HTML report looks, on a screen and on paper. */
#include "ui/report/html/html.h"

/* NOLINTBEGIN(bugprone-suspicious-missing-comma): a long rule goes on in the next line */
static const char *const style[] = {
    ":root{--ink:#1c2330;--dim:#5b6575;--line:#d9dee6;--wash:#f4f6f9;--wire:#1f5fbf;"
    "--pass:#17703a;--fail:#b3261e;--warn:#8a5a00}",
    "*{box-sizing:border-box}",
    "body{margin:0 auto;max-width:62rem;padding:1.5rem;color:var(--ink);background:#fff;"
    "font:15px/1.45 system-ui,-apple-system,'Segoe UI',sans-serif}",
    "h1{font-size:1.5rem;margin:0;overflow-wrap:anywhere}",
    "h2{font-size:1.15rem;margin:2rem 0 .6rem;padding-bottom:.2rem;border-bottom:2px solid var(--line)}",
    "h3{font-size:1rem;margin:1.2rem 0 .4rem}",
    "p{margin:.3rem 0}",
    "a{color:var(--wire)}",
    "code{font:.9em ui-monospace,'DejaVu Sans Mono',Menlo,Consolas,monospace}",
    ".dim,figcaption{color:var(--dim)}",
    "section+section{margin-top:4rem}",
    "header{display:flex;gap:1.2rem;align-items:center;padding:1rem 1.2rem;background:var(--wash);border-radius:8px}",
    "header>.badge{font-size:1.4rem;padding:.3rem .9rem;border-width:3px;text-transform:uppercase}",
    ".badge{display:inline-block;padding:0 .45em;border:1px solid;border-radius:5px;font-size:.85em;font-weight:600;"
    "color:var(--dim);background:#fff;white-space:nowrap}",
    ".badge.pass{color:var(--pass)}",
    ".badge.fail,.badge.error{color:var(--fail)}",
    ".badge.warning,.badge.undecided,.badge.inconclusive{color:var(--warn)}",
    ".badge.info,.badge.waived{color:var(--wire)}",
    ".badge.skipped{border-color:transparent;font-weight:400}",
    "table{width:100%;border-collapse:collapse;font-size:.92em}",
    "th,td{padding:.25rem .8rem .25rem 0;text-align:left;vertical-align:top;border-bottom:1px solid var(--line)}",
    "th{color:var(--dim);font-weight:600;white-space:nowrap}",
    "td{overflow-wrap:break-word}",
    ".long{overflow-wrap:anywhere}",
    ".number{text-align:right}",
    ".number,.tight{white-space:nowrap;font-variant-numeric:tabular-nums}",
    ".field{display:inline-block;margin-right:1em}",
    "article{margin:.8rem 0;padding:.6rem 1rem;border:1px solid var(--line);border-left:5px solid var(--dim);"
    "border-radius:6px;overflow-wrap:anywhere}",
    "article.error{border-left-color:var(--fail)}",
    "article.warning{border-left-color:#d99a00}",
    ".gallery{display:grid;grid-template-columns:1fr 1fr;gap:1rem}",
    "figure{margin:0;font-size:.9em}",
    "img{display:block;width:100%;min-height:8px;border:1px solid var(--line)}",
    "svg{display:block;width:100%}",
    "svg text{font:11px ui-monospace,'DejaVu Sans Mono',monospace;fill:var(--dim)}",
    "svg path{fill:none;stroke:var(--wire);stroke-width:1.2;vector-effect:non-scaling-stroke}",
    "svg .axis{stroke:var(--line)}",
    "svg .mark{stroke:var(--fail);stroke-dasharray:4 3}",
    "svg .outline{fill:#c9dbf5}",
    "svg .word{fill:var(--ink);text-anchor:middle}",
    ".sound{height:44px}",
    ".sounds td{vertical-align:middle}",
    ".sounds .trace{width:38%}",
    "summary{cursor:pointer;color:var(--wire)}",
    "@media print{@page{margin:15mm}body{max-width:none;padding:0;font-size:10pt}"
    "article,figure,tr,header{break-inside:avoid}h2,h3{break-after:avoid}"
    "section+section{break-before:page;margin:0}a{color:inherit;text-decoration:none}"
    "summary{display:none}::details-content{content-visibility:visible}}",
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

void html_put_style(FILE *file)
{
    fputs("<style>\n", file);
    for (size_t i = 0; i < G_N_ELEMENTS(style); i++)
        fprintf(file, "%s\n", style[i]);
    fputs("</style>\n", file);
}

void html_put_badge(FILE *file, const char *word)
{
    markup(file, "<span class=\"badge %s\">%s</span>", word, word);
}
