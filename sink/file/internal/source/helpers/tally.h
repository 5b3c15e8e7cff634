#ifndef LCDIMG_TALLY
#if defined(__AVR_HAVE_ELPM__) && !defined(__clang__) && !defined(LCDIMG_READS_FAR) \
    && (defined(LCDIMG_EXTERN) || !defined(LCDIMG_PROGMEM))
/* This chip has more flash than the 64 KiB that pgm_read_byte reaches, so linking fails if the arrays
 * in use would pass that. Define LCDIMG_READS_FAR if your own code reads them with pgm_read_byte_far.
 * Each array adds 2 bytes for 16 to a section that is never loaded; a jump across it spans 64 KiB. */
#define LCDIMG_TALLIES
#define LCDIMG_TOO_FAR "lcdimg_assets_pass_the_64_KiB_that_pgm_read_byte_reaches__see_LCDIMG_READS_FAR"
#define LCDIMG_TALLY(name, size) __attribute__((section( \
    ".progmem.data." name ",\"a\",@progbits ; " __BASE_FILE__ "\n.reloc ., R_AVR_NONE, 1f\n" \
    ".section .lcdimg_tally,\"G\",@progbits,lcdimg_tally_" name "\n.fill (" #size " - 1) / 16, 2\n" \
    ".weak " LCDIMG_TOO_FAR "\n" \
    "1: .reloc ., R_AVR_13_PCREL, " LCDIMG_TOO_FAR " + 4032\n.word 0\n.section .progmem.data." name)))
#else
#define LCDIMG_TALLY(name, size)
#endif
#endif
