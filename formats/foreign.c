/* Files that cannot be read, and the export to use in place of each. */
#include "formats/input_format.h"

#include "formats/text/span.h"
#include "formats/unzip.h"

struct foreign {
    const char *suffix;
    const char *signature; /* at the start of the file, or NULL */
    const char *member;    /* of a zip archive, or NULL */
    const char *advice;
};

static const struct foreign known[] = {
    {".sal", NULL, "digital-0.bin",
     "a Saleae Logic 2 session, whose format is not public; in Logic 2, use File > Export Data, as binary or CSV"},
    {NULL, NULL, "meta.json",
     "a Saleae Logic 2 session, whose format is not public; in Logic 2, use File > Export Data, as binary or CSV"},
    {".logicdata",
     "\x7f\x01\x0a"
     "Data save",
     NULL, "a Saleae Logic 1 session, whose format is not public; in Logic, use Options > Export Data, as CSV or VCD"},
    {".kvdat", NULL, NULL, "a KingstVIS session; in KingstVIS, use Export Data, as CSV or TXT"},
    {".tdc", "TPDC", NULL, "a Total Phase Data Center session; in Data Center, use File > Export, as CSV"},
    {".fst", NULL, NULL, "an FST waveform; pipe it in as VCD: fst2vcd FILE | vdscope -"},
    {".ghw", "GHDLwave", NULL, "a GHDL waveform; run the simulation with --vcd=FILE"},
    {".wlf", NULL, NULL, "a ModelSim or Questa waveform; export it with wlf2vcd"},
    {".fsdb", NULL, NULL, "a Verdi waveform; export it with fsdb2vcd"},
    {".vpd", NULL, NULL, "a VCS waveform; export it with vpd2vcd"},
    {".wdb", "Xilinx WAVE DATABASE", NULL,
     "a Vivado waveform database; export a simulation with open_vcd and log_vcd, or an ILA with write_hw_ila_data"},
    {".xlsx", NULL, "xl/workbook.xml", "an Excel workbook; export the sheet as CSV"},
    {".ods", NULL, "opendocument.spreadsheet", "a spreadsheet; export the sheet as CSV"},
    {".xls", "\xD0\xCF\x11\xE0", NULL, "an Excel workbook; export the sheet as CSV"},
    {".xz",
     "\xFD"
     "7zXZ",
     NULL, "packed with xz; pipe it in: xz -dc FILE | vdscope -"},
    {".zst", "\x28\xB5\x2F\xFD", NULL, "packed with zstd; pipe it in: zstd -dc FILE | vdscope -"},
    {".bz2", "BZh9", NULL, "packed with bzip2; pipe it in: bzip2 -dc FILE | vdscope -"},
    {".7z", "7z\xBC\xAF", NULL, "a 7-Zip archive; unpack it first"},
    {NULL,
     "\x17\x08"
     "Dtracing",
     NULL, "trace-cmd's binary trace; pipe it in as text: trace-cmd report FILE | vdscope -"},
};

static bool has_content(const struct foreign *foreign, const uint8_t *head, size_t length)
{
    if (foreign->member)
        return unzip_has_signature(head, length) && memmem(head, length, foreign->member, strlen(foreign->member));
    return foreign->signature && g_str_has_prefix((const char *)head, foreign->signature);
}

/* By its content if possible, else by its name. */
static const struct foreign *recognise(const char *path, const uint8_t *head, size_t length)
{
    for (size_t i = 0; i < G_N_ELEMENTS(known); i++)
        if (has_content(&known[i], head, length))
            return &known[i];
    const char *suffix = strrchr(path, '.');
    for (size_t i = 0; suffix && i < G_N_ELEMENTS(known); i++)
        if (known[i].suffix && span_is(span_of(suffix), known[i].suffix))
            return &known[i];
    return NULL;
}

static enum confidence foreign_probe(const struct input_probe *probe)
{
    return !probe->folder && recognise(probe->path, probe->head, probe->length) ? CONFIDENCE_LIKELY : CONFIDENCE_NONE;
}

static bool foreign_open(struct input *input, GError **error)
{
    size_t length = 0;
    const uint8_t *head = stream_head(input->stream, &length);
    const struct foreign *foreign = recognise(input->path, head, length);
    return fail(error, "this is %s", foreign ? foreign->advice : "none of the formats that have to be exported first");
}

const struct input_format foreign_format = {
    .name = "foreign",
    .about = "not read: .sal, .logicdata, .fst and others, for which it names the export to use",
    .probe = foreign_probe,
    .open = foreign_open,
};
