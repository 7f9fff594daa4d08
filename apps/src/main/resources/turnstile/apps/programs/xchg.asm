// Burgard's enter_region with XCHG.
// Try next: run it with --trace --cycles 60 --quantum 4.
//
// expect: mutual-exclusion holds, deadlock-freedom holds, starvation-freedom violated
// expect --crashes 1: deadlock-freedom violated

.const N 2
.shared LOCK

.process P(i in 0..N-1)
again:
    .noncritical
enter_region:
    MOVE RX, #1
    XCHG RX, LOCK         // trade our 1 for the old value
    CMP RX, #0
    JNE enter_region      // it was taken, so ask again
    .critical
    .endcritical
    MOVE LOCK, #0
    JMP again
