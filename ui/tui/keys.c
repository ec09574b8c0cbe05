#include "ui/tui/keys.h"

#include "ui/tui/actions.h"
#include "ui/tui/frame.h"

#include <string.h>
#include <wctype.h>

#define CONTROL(letter) ((letter) - 'A' + 1)

enum {
    ASCII_DELETE = 0x7F,
    WHEEL_STEPS = 3
};

static int with_usual_name(int key)
{
    static const int aliases[][2] = {
        {'h', KEY_LEFT},
        {'j', KEY_DOWN},
        {'k', KEY_UP},
        {'l', KEY_RIGHT},
        {'g', KEY_HOME},
        {'G', KEY_END},
        {CONTROL('B'), KEY_PPAGE},
        {CONTROL('U'), KEY_PPAGE},
        {CONTROL('F'), KEY_NPAGE},
        {CONTROL('D'), KEY_NPAGE},
        {'\r', KEY_ENTER},
        {'\n', KEY_ENTER},
        {'=', '+'},
        {KEY_SLEFT, 'H'},
        {KEY_SRIGHT, 'L'},
        {KEY_SF, 'J'},
        {KEY_SR, 'K'},
        {KEY_F(1), '?'},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(aliases); i++)
        if (aliases[i][0] == key)
            return aliases[i][1];
    return key;
}

static void erase_back(GString *text, bool whole_word)
{
    do {
        const char *last = g_utf8_find_prev_char(text->str, text->str + text->len);
        g_string_truncate(text, last ? (size_t)(last - text->str) : 0);
    } while (whole_word && text->len && !strchr(" :,=", text->str[text->len - 1]));
}

static void edit_prompt(struct app *app, int key, bool is_character)
{
    struct prompt *prompt = &app->prompt;
    if (is_character && iswprint((wint_t)key)) {
        g_string_append_unichar(prompt->text, (gunichar)key);
    } else if (key == KEY_BACKSPACE || key == ASCII_DELETE || key == '\b' || key == CONTROL('W')) {
        erase_back(prompt->text, key == CONTROL('W'));
    } else if (key == CONTROL('U')) {
        g_string_truncate(prompt->text, 0);
    } else if (key == KEY_ESCAPE) {
        prompt->label = NULL;
    } else if (with_usual_name(key) == KEY_ENTER) {
        GError *error = NULL;
        prompt->label = NULL;
        prompt->accept(app, prompt->text->str, &error);
        app_complain(app, error);
    }
}

static void selection_moved(struct app *app)
{
    if (views[app->view]->select && list_has_selection(app_list(app)))
        views[app->view]->select(app, app->states[app->view]);
}

static void pass_to_view(struct app *app, int key)
{
    const struct view *view = views[app->view];
    if (app_list(app) && list_key(app_list(app), key))
        selection_moved(app);
    else if (view->key)
        view->key(app, app->states[app->view], key);
}

static void turn_wheel(struct app *app, int key)
{
    const struct view *view = views[app->view];
    if (view->wheel)
        view->wheel(app, app->states[app->view], key);
    for (int step = 0; !view->wheel && step < WHEEL_STEPS; step++)
        pass_to_view(app, key);
}

static void handle_mouse_event(struct app *app, MEVENT mouse)
{
    const struct view *view = views[app->view];
    if (mouse.bstate & (BUTTON4_PRESSED | BUTTON5_PRESSED))
        turn_wheel(app, mouse.bstate & BUTTON4_PRESSED ? KEY_UP : KEY_DOWN);
    else if (!(mouse.bstate & BUTTON1_PRESSED))
        return;
    else if (mouse.y == 0 && frame_tab_at(mouse.x) != VIEW_COUNT)
        app_open_view(app, frame_tab_at(mouse.x));
    else if (app_list(app) && list_click(app_list(app), mouse.y, mouse.x))
        selection_moved(app);
    else if (view->click)
        view->click(app, app->states[app->view], mouse.y, mouse.x);
}

/* One key may stand for several events that arrived together. */
static void handle_mouse(struct app *app)
{
    for (MEVENT mouse; getmouse(&mouse) == OK;)
        handle_mouse_event(app, mouse);
}

static void search_again(struct app *app, int direction)
{
    GError *error = NULL;
    if (app_list(app))
        list_search_next(app_list(app), direction, &error);
    app_complain(app, error);
}

static bool change_view(struct app *app, int key)
{
    if (key >= '1' && key < '1' + VIEW_HELP)
        app_open_view(app, (enum view_id)(key - '1'));
    else if (key == '\t' || key == KEY_BTAB)
        app_open_view(app, (app->view + (key == '\t' ? 1 : VIEW_HELP - 1)) % VIEW_HELP);
    else if (key == '?' && app->view != VIEW_HELP)
        app_open_view(app, VIEW_HELP);
    else if (key == 'q' || key == '?' || (key == KEY_ESCAPE && app->trail->len))
        app_go_back(app);
    else
        return false;
    return true;
}

static void handle_key(struct app *app, int key)
{
    static const struct {
        int key;
        void (*act)(struct app *app);
    } questions[] = {
        {'/', ask_for_search}, {'f', ask_for_filter}, {'t', ask_for_time}, {'b', ask_for_buses}, {'c', ask_for_chips}};
    for (size_t i = 0; i < G_N_ELEMENTS(questions); i++) {
        if (questions[i].key == key) {
            questions[i].act(app);
            return;
        }
    }
    if (key == 'Q')
        app->quit = true;
    else if (key == ']' || key == '[')
        go_to_finding(app, key == ']' ? 1 : -1);
    else if (key == 'n' || key == 'N')
        search_again(app, key == 'n' ? 1 : -1);
    else if (key == ' ' && app->model->capture->live)
        app->paused = !app->paused;
    else if (key == CONTROL('L'))
        clearok(curscr, TRUE);
    else if (key == KEY_MOUSE)
        handle_mouse(app);
    else if (!change_view(app, key))
        pass_to_view(app, key);
}

bool keys_handle_next(struct app *app)
{
    wint_t key = 0;
    const int kind = get_wch(&key);
    if (kind == ERR)
        return false;
    if (kind == KEY_CODE_YES && key == KEY_RESIZE)
        return true;
    g_clear_pointer(&app->message, g_free);
    if (app->prompt.label)
        edit_prompt(app, (int)key, kind == OK);
    else if (kind == KEY_CODE_YES || key < KEY_MIN) /* a letter beyond Latin-1 has the number of some function key */
        handle_key(app, with_usual_name((int)key));
    return true;
}
