/* A level meter's reading, as reports show it. */
#include "analyzer/audio/level_report.h"

#include <math.h>

static json_t *rounded(double value, double steps)
{
    /* Adding zero turns a negative zero into a plain one. */
    return isfinite(value) ? json_real(round(value * steps) / steps + 0.0) : json_null();
}

void level_report(const struct level_meter *meter, json_t *object)
{
    const struct level level = level_read(meter);
    json_object_set_new(object, "peak_dbfs", rounded(level.peak, 10));
    json_object_set_new(object, "rms_dbfs", rounded(level.rms, 10));
    json_object_set_new(object, "dc_offset", rounded(level.offset, 1e6));
    json_object_set_new(object, "clipped", json_integer((json_int_t)level.clipped));
    json_object_set_new(object, "silent", json_boolean(level.silent));
}
