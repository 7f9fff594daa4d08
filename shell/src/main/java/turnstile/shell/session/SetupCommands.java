package turnstile.shell.session;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import turnstile.isa.Interrupt;
import turnstile.isa.KernelObject;
import turnstile.isa.SystemCall;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.lang.Loader;
import turnstile.shell.command.ProgramOptions;
import turnstile.shell.command.RunOptions;
import turnstile.shell.html.TracePage;
import turnstile.shell.io.OutputFiles;
import turnstile.sim.Action;
import turnstile.sim.Move;
import turnstile.sim.trace.TraceFile;

/** The commands that load a program and change the machine by hand. */
@Command
record SetupCommands(Session session) {
    @Command(description = "Load a program.", footer = "Example: load peterson -D N=2 --cores 2")
    void load(
            @Parameters(paramLabel = "PROGRAM") String name, @Mixin ProgramOptions source, @Mixin RunOptions machine) {
        session.load(new Session.Origin(name, source.copy()), machine.machine());
    }

    @Command(description = "Read the program again, and start afresh.", footer = "Example: reload")
    void reload() {
        session.reload();
    }

    @Command(
            description = "Set cores, policy, quantum, memory, seed or switch-cost, or a shared word. Alone, show "
                    + "the options.",
            footer = "Example: set policy round-robin")
    void set(@Parameters(arity = "0..3", paramLabel = "NAME VALUE") @Nullable List<String> typed) {
        List<String> words = typed == null
                ? List.of()
                : typed.stream()
                        .flatMap(word -> Arrays.stream(word.split("=", -1)))
                        .filter(word -> !word.isEmpty())
                        .toList();
        if (words.isEmpty()) {
            MachineOption.ALL.forEach(option -> session.console.line(
                    option.name() + " " + session.machine().options().spell(option)));
            return;
        }
        InputException.require(words.size() == 2, "set takes a name and a value, as in 'set cores 2'");
        Optional<MachineOption<?>> option = MachineOption.find(words.get(0));
        if (option.isPresent()) {
            Options change = Options.NONE.parse(option.get(), words.get(1));
            session.perform(new Action.Configure(change));
            session.given = session.given.with(change);
        } else {
            session.perform(new Action.Store(
                    new Gauges(session.program()).address(words.get(0)),
                    Loader.parseDefineValue(words.get(0), words.get(1))));
            session.reportEnding();
        }
    }

    @Command(
            description = "Start another process with the code of an existing one.",
            footer = "Example: spawn P0 Extra 2")
    void spawn(
            @Parameters(index = "0", paramLabel = "LIKE") String like,
            @Parameters(index = "1", arity = "0..1", paramLabel = "NAME") @Nullable String name,
            @Parameters(index = "2", arity = "0..1", paramLabel = "PRIORITY") @Nullable Integer priority) {
        int model = session.program().pidOf(like);
        String chosen =
                name != null ? name : like + "_" + session.program().tasks().size();
        session.perform(new Action.Spawn(
                chosen,
                model,
                priority != null
                        ? priority
                        : session.program().tasks().get(model).priority()));
        session.console.line(
                "Started " + chosen + ". It has the constants of " + like + ", its index and pid() among them.");
    }

    @Command(description = "Stop a process for good. It releases nothing.", footer = "Example: kill P0")
    void kill(@Parameters(paramLabel = "PROCESS") String name) {
        session.perform(
                new Action.Take(Move.of(Move.Kind.CRASH, session.program().pidOf(name)), List.of()));
        session.reportEnding();
    }

    @Command(description = "Set a process's priority. Higher wins.", footer = "Example: renice P0 5")
    void renice(@Parameters(paramLabel = "PROCESS") String name, @Parameters(paramLabel = "PRIORITY") int priority) {
        session.perform(new Action.Renice(session.program().pidOf(name), priority));
    }

    @Command(description = "Raise the timer, printer or ipi interrupt.", footer = "Example: raise timer 0")
    void raise(
            @Parameters(index = "0", paramLabel = "INTERRUPT") String name,
            @Parameters(index = "1", defaultValue = "0", paramLabel = "CORE") int core) {
        session.perform(new Action.Raise(Names.parse(Interrupt.class, "interrupt", name), core));
        session.console.line("It is pending on core " + core + ", which takes it when the policy next runs.");
    }

    @Command(
            name = "new",
            description = "Create a semaphore, binary-semaphore, mutex, inherit-mutex, ceiling-mutex or queue.",
            footer = "Example: new semaphore s 1")
    void create(
            @Parameters(index = "0", paramLabel = "KIND") String kind,
            @Parameters(index = "1", paramLabel = "NAME") String name,
            @Parameters(index = "2", defaultValue = "0", paramLabel = "VALUE") int value) {
        session.perform(new Action.Create(new KernelObject(
                name, KernelObject.SINGLE, Names.parse(KernelObject.Kind.class, "kind", kind), false, value)));
    }

    @Command(
            description = "Take a permit, lock a mutex or sleep on a queue, in a process's name.",
            aliases = {"lock", "sleep"},
            footer = "Example: down s A")
    void down(@Parameters(paramLabel = "OBJECT") String object, @Parameters(paramLabel = "PROCESS") String process) {
        operate(object, session.program().pidOf(process), SystemCall.DOWN, SystemCall.MUTEX_LOCK, SystemCall.SLEEP);
    }

    @Command(
            description = "Give a permit, unlock a mutex or wake a sleeper.",
            aliases = {"unlock", "wakeup"},
            footer = "Example: up s")
    void up(
            @Parameters(index = "0", paramLabel = "OBJECT") String object,
            @Parameters(index = "1", arity = "0..1", paramLabel = "PROCESS") @Nullable String process) {
        int pid = process != null
                ? session.program().pidOf(process)
                : session.machine().owner(session.object(object));
        operate(object, pid, SystemCall.UP, SystemCall.MUTEX_UNLOCK, SystemCall.WAKEUP);
    }

    private void operate(String name, int pid, SystemCall onSemaphore, SystemCall onMutex, SystemCall onQueue) {
        int object = session.object(name);
        KernelObject.Kind kind = session.program().objects().get(object).kind();
        Action action =
                new Action.Operate(pid, kind.isSemaphore() ? onSemaphore : kind.isMutex() ? onMutex : onQueue, object);
        session.perform(action);
        session.reportEnding();
    }

    @Command(
            description = "Save the run so far, with your changes. A name that ends in .html gives a page.",
            footer = "Example: save race.trace")
    void save(@Parameters(paramLabel = "FILE") String file) {
        OutputFiles.write(
                session.console.path(file),
                file.toLowerCase(Locale.ROOT).endsWith(".html")
                        ? TracePage.of(session.trace())
                        : TraceFile.write(session.trace()));
    }

    @Command(description = "Open a saved run, at its end.", footer = "Example: open race.trace")
    void open(@Parameters(paramLabel = "FILE") String file) {
        session.open(TraceFile.read(session.console.path(file)));
        session.history.seek(Long.MAX_VALUE);
        session.console.line(new Views(session).where());
        session.reportEnding();
    }
}
