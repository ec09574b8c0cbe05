/* Joins the pieces of long I2C messages. */
#include "ui/export/whole_message.h"

static void hand_over(struct whole_messages *messages)
{
    if (!messages->open)
        return;
    messages->message.data = messages->data->data;
    messages->message.length = messages->data->len;
    messages->take(messages->context, &messages->message);
    messages->count++;
    messages->open = false;
    g_byte_array_set_size(messages->data, 0);
}

static void on_message(void *context, const struct event *event)
{
    struct whole_messages *messages = context;
    const struct i2c_message *piece = event->data;
    if (!export_takes(messages->job, event))
        return;
    if (!piece->continued || messages->data->len + piece->length > MAX_MESSAGE_BYTES)
        hand_over(messages);
    if (!messages->open)
        messages->message = *piece;
    messages->open = true;
    messages->message.end = piece->end;
    messages->message.ending = piece->ending;
    messages->message.data_nack = piece->data_nack;
    g_byte_array_append(messages->data, piece->data, (guint)MIN(piece->length, MAX_MESSAGE_BYTES));
    if (piece->ending != I2C_END_MORE)
        hand_over(messages);
}

void whole_messages_start(struct whole_messages *messages)
{
    messages->data = g_byte_array_new();
    analysis_subscribe(messages->job->session->analysis, &i2c_event, on_message, messages);
}

bool whole_messages_finish(struct whole_messages *messages, GError **error)
{
    const struct export_job *job = messages->job;
    hand_over(messages);
    return messages->count || fail(error, "%s has no I2C message%s%s", input_path(job->session->input),
                                   job->bus ? " on " : "", job->bus ? job->bus : "");
}

void whole_messages_clear(struct whole_messages *messages)
{
    g_clear_pointer(&messages->data, g_byte_array_unref);
}
