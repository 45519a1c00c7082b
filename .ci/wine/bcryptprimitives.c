/* Rust's library takes its random bytes from a DLL that Wine 8 lacks. */

/* advapi32's RtlGenRandom. */
unsigned char SystemFunction036(void *bytes, unsigned long count);

int ProcessPrng(void *bytes, unsigned long long count) { return SystemFunction036(bytes, count); }
