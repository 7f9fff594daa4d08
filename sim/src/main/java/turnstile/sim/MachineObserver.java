package turnstile.sim;

import turnstile.hw.HardwareObserver;
import turnstile.isa.Opcode;
import turnstile.kernel.KernelObserver;

/**
 * Watches a {@link Machine}, and changes nothing. It hears of single instructions and accesses only if it was attached
 * with {@link Machine#observeClosely}.
 */
public interface MachineObserver extends KernelObserver, HardwareObserver {
    /** The process passed a region marker. For NONCRITICAL, that is its arrival there. */
    default void marked(int pid, Opcode marker) {}
}
