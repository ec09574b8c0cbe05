#include "decoders/vbi/zvbi.h"

#include <glib.h>

vbi_decoder *zvbi_decoder_new(void)
{
    static GMutex lock;
    g_mutex_lock(&lock);
    vbi_decoder *decoder = vbi_decoder_new();
    g_mutex_unlock(&lock);
    return decoder;
}
