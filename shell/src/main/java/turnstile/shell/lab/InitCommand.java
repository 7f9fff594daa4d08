package turnstile.shell.lab;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import turnstile.apps.assignments.Assignments;
import turnstile.apps.labs.Labs;
import turnstile.grade.Starters;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.Words;
import turnstile.shell.io.Console;
import turnstile.shell.io.OutputFiles;
import turnstile.shell.report.Exit;

@Command(
        name = "init",
        description = "Copy a lab's files, or an assignment's starters, to work on. It overwrites nothing.",
        footer = {"", "Example: turnstile init repair-peterson work"})
public final class InitCommand implements Callable<Integer> {
    private static final String NEW = "new-assignment";

    private final Console console;

    @Parameters(
            index = "0",
            paramLabel = "LAB",
            description = "A bundled lab, an assignment, or " + NEW + " for the skeleton of one.")
    private String name = "";

    @Parameters(index = "1", paramLabel = "DIR", description = "The folder to copy to.")
    private String folder = "";

    public InitCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (name.equals(NEW)) {
            return copy(Assignments.skeleton(), "grade --self-test");
        }
        if (Labs.script(name).isPresent()) {
            return copy(Labs.files(name), "lab");
        }
        List<String> known = Stream.concat(Labs.names().stream(), Assignments.names().stream())
                .toList();
        InputException.require(
                known.contains(name) || Files.isRegularFile(console.path(name)),
                "there is no bundled lab or assignment '" + name + "'" + Names.hint(name, known));
        return copy(Starters.of(Assignments.load(name, console.folder()), name), "grade " + name);
    }

    private int copy(List<SourceFile> files, String next) {
        copy(files, console.path(folder));
        console.line("Copied " + Words.list(files.stream().map(SourceFile::name).toList()) + ". Next: turnstile " + next
                + " " + Path.of(folder, files.get(0).name()));
        return Exit.OK;
    }

    static void copy(List<SourceFile> files, Path into) {
        files.forEach(file -> InputException.require(
                !Files.exists(into.resolve(file.name()), LinkOption.NOFOLLOW_LINKS),
                into.resolve(file.name()) + " exists already, so nothing was copied"));
        OutputFiles.createFolder(into);
        files.forEach(file -> OutputFiles.write(into.resolve(file.name()), file.text()));
    }
}
