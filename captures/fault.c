/* Decides when a fault is planted. */
#include "captures/fault.h"

bool synth_fault_strikes(struct synth_fault *fault, double time)
{
    if (!fault || time < fault->due || fault->planted >= fault->count || fault->chances++ % fault->every != 0)
        return false;
    if (fault->planted++ == 0)
        fault->first = time;
    return true;
}
