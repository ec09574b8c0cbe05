#include "decoders/vbi/zvbi.h"

#include <pthread.h>

vbi_decoder *zvbi_decoder_new(void)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    vbi_decoder *decoder = vbi_decoder_new();
    pthread_mutex_unlock(&lock);
    return decoder;
}
