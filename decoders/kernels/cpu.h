/*
 * Which vector instructions to use. Each family of kernels has a table of function pointers and an init function that
 * fills it with the plain C versions, then with each better set that the flags allow.
 */
#pragma once

#if defined(__x86_64__)
#define HAVE_X86 1
#define TARGET_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt,pclmul")))
#define TARGET_AVX512                                                                                                  \
    __attribute__((target("avx2,bmi,bmi2,popcnt,pclmul,avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2")))
#else
#define HAVE_X86 0
#endif

#if defined(__aarch64__)
#define HAVE_NEON 1
#else
#define HAVE_NEON 0
#endif

/* For a kernel's body that is written once and compiled for each sample size. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* Calls such a body as body(data, unit, ...), with the unit as a constant. */
#define FOR_UNIT(unit, body, data, ...)                                                                                \
    ((unit) == 1   ? body(data, 1, __VA_ARGS__)                                                                        \
     : (unit) == 2 ? body(data, 2, __VA_ARGS__)                                                                        \
     : (unit) == 4 ? body(data, 4, __VA_ARGS__)                                                                        \
                   : body(data, 8, __VA_ARGS__))

enum cpu_flag {
    CPU_AVX2 = 1 << 0,
    CPU_AVX512 = 1 << 1,
    CPU_NEON = 1 << 2,
};

/* What this processor has, less what VDSCOPE_CPU (plain, avx2, avx512 or neon) rules out. */
unsigned cpu_flags(void);

/* The name of the best set among the flags, as VDSCOPE_CPU spells it. */
const char *cpu_name(unsigned flags);
