package turnstile.kernel;

import java.util.ArrayList;
import java.util.List;
import turnstile.isa.Interrupt;
import turnstile.isa.SystemCall;

/** Keeps a short line for each event of the kernel. */
final class EventLog implements KernelObserver {
    private final ProcessTable processes;
    private final List<String> lines = new ArrayList<>();

    EventLog(ProcessTable processes) {
        this.processes = processes;
    }

    List<String> lines() {
        return lines;
    }

    List<String> containing(String text) {
        return lines.stream().filter(line -> line.contains(text)).toList();
    }

    private String name(int pid) {
        return pid == Pcb.NOBODY ? "nobody" : processes.get(pid).name();
    }

    @Override
    public void stateChanged(int pid, ProcessState from, ProcessState to) {
        lines.add(name(pid) + " " + from + " -> " + to);
    }

    @Override
    public void switchedOut(int core, int pid, SwitchOut why) {
        lines.add(name(pid) + " leaves " + core + " " + why);
    }

    @Override
    public void switchedIn(int core, int pid, SwitchIn why) {
        lines.add(name(pid) + " gets " + core + " " + why);
    }

    @Override
    public void priorityChanged(int pid, int from, int to) {
        lines.add(name(pid) + " priority " + from + " -> " + to);
    }

    @Override
    public void demoted(int pid, int level) {
        lines.add(name(pid) + " sinks to " + level);
    }

    @Override
    public void boosted() {
        lines.add("boost");
    }

    @Override
    public void calling(int pid, SystemCall call, int object) {
        lines.add(name(pid) + " calls " + call + " " + object);
    }

    @Override
    public void woke(int sleeper, int object, SleepQueues.WakeCause cause) {
        lines.add(name(sleeper) + " wakes on " + object + " " + cause);
    }

    @Override
    public void wakeupFoundNobody(int pid, int queue) {
        lines.add(name(pid) + " finds nobody on " + queue);
    }

    @Override
    public void yielded(int pid) {
        lines.add(name(pid) + " yields");
    }

    @Override
    public void printerStarted(int pid, int job) {
        lines.add(name(pid) + " starts job " + job);
    }

    @Override
    public void printed(int pid, String line) {
        lines.add(name(pid) + " prints " + line);
    }

    @Override
    public void interruptEntered(int core, Interrupt interrupt, int pid) {
        lines.add(interrupt + " interrupts " + name(pid) + " on " + core);
    }

    @Override
    public void interruptReturned(int core, Interrupt interrupt) {
        lines.add(interrupt + " returns on " + core);
    }
}
