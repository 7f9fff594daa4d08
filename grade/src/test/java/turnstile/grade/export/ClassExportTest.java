package turnstile.grade.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turnstile.grade.Submission;

class ClassExportTest {
    private static final String ADA = "Ada_1_assignsubmission_file/";
    private static final String BEA = "Bea_2_assignsubmission_file/";

    private final Scratch scratch = new Scratch();

    @TempDir
    Path folder;

    @AfterEach
    void clean() {
        scratch.close();
    }

    private Path put(String name, Object content) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.write(file, Packer.bytes(content));
    }

    private ClassExport export(Map<String, ?> files) throws IOException {
        return ClassExport.of(List.of(put("class.zip", Packer.zip(files))), scratch);
    }

    /** As in "Ada#1 a.turn b.turn". */
    private static List<String> rows(ClassExport export) {
        return export.submissions().stream()
                .map(each -> each.name() + "#" + export.student(each.name()).id()
                        + each.files().stream()
                                .map(file -> " " + each.folder().relativize(file))
                                .collect(Collectors.joining()))
                .toList();
    }

    private static List<String> parts(String list) {
        return Splitter.on(';').trimResults().splitToList(list);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A_1_assignsubmission_file/s.turn; A_1_assignsubmission_onlinetext/t.html; A_2_assignsubmission_onlinetext_/t.html | A#1 s.turn; A (2)#2
            A_1_assignsubmission_file_s.turn; A_1_assignsubmission_file_b_2_3_c.turn; B_2_assignsubmission_file_r.pdf | A#1 b_2_3_c.turn s.turn; B#2
            Default group_assignsubmission_file/s.turn; Group 1_7_assignsubmission_file/s.turn | Default group# s.turn; Group 1#7 s.turn
            sheet_4_os_2026/A_1_assignsubmission_file/x_y_z_1/s.turn | A#1 x_y_z_1/s.turn
            t1/A_1_assignsubmission_file/s.turn; t2/B_2_assignsubmission_file/s.turn; t2/mailed.turn | A#1 s.turn; B#2 s.turn; mailed.turn# mailed.turn
            OS_Sheet_4_2026/Abgaben/A_B_ab_11/s.turn; OS_Sheet_4_2026/list.xlsx | A B#11 s.turn
            T/Abgaben/______li_12/s.turn; T/Abgaben/C_D_c_d_13/ | C D#13; li#12 s.turn
            T/Rendus/Équipe 1/A_B_ab_11/a.turn; T/Rendus/Équipe 1/C_D_cd_12/; T/Rendus/Équipe 2/E_F_ef_13/e.turn | A B#11 a.turn; C D#12 a.turn; E F#13 e.turn
            Sheet 4/A_B_ab_11/a.turn; Sheet 4/C_D_cd_12/r.pdf | A B#11 a.turn; C D#12
            T/S/A_B_ab_11/s.turn; T/S/A_B_ab_11/s (2).turn; T/S/C_D_cd_12/s.turn; T/S/C_D_cd_12/Late - s.turn | A B#11 s (2).turn; C D#12 Late - s.turn
            de_la_cruz_LATE_51_91_s.turn; de_la_cruz_LATE_51_92_4_b.turn; bea_52_text.html; cem_53_link.html | bea#52; cem#53; de_la_cruz#51 s.turn 4_b.turn
            ada_1_11_S.java; ada_1_12_module-info.java; bea_2_13_.DS_Store | ada#1 S.java; bea#2
            team_1_5501_9001_s.turn; team_2_5502_9002_s.turn | team_1#5501 s.turn; team_2#5502 s.turn
            LATE_anon_a1B2c_91_s.turn; anon_12345_92_s.turn; anon_xY9zz_text.html | anon_a1B2c#a1B2c s.turn; anon_12345#12345 s.turn; anon_xY9zz#xY9zz
            c/Ada/os_sheet_4_2026/s.turn; c/Bea/os_sheet_4_2026/s.turn | Ada# os_sheet_4_2026/s.turn; Bea# os_sheet_4_2026/s.turn
            Ada/task_4_1_s.turn; Bea/s.turn; Cem/r.pdf | Ada# task_4_1_s.turn; Bea# s.turn; Cem#
            s_4_1_ada.turn; s_4_1_bea.turn | s_4_1_ada.turn# s_4_1_ada.turn; s_4_1_bea.turn# s_4_1_bea.turn
            """)
    void anExportIsRecognisedAsAWhole(String paths, String expected) throws IOException {
        assertThat(rows(export(Maps.toMap(parts(paths), path -> path)))).containsExactlyElementsOf(parts(expected));
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "tar.gz", "7z"})
    void archivesAreOpenedAndCannotReachOut(String kind) throws IOException {
        byte[] work =
                Packer.pack(kind, Map.of("src/s.turn", "mine", "../" + BEA + "s.turn", "other", "/abs/t.turn", "t"));
        Path file = put("class." + kind, Packer.pack(kind, Map.of(ADA + "work." + kind, work, BEA + "s.turn", "hers")));
        ClassExport export = ClassExport.of(List.of(file), scratch);
        assertThat(rows(export)).containsExactly("Ada#1 abs/t.turn src/s.turn", "Bea#2 s.turn");
        assertThat(export.submission("Ada").leftOut())
                .singleElement()
                .asString()
                .contains("leaves its folder");
        assertThat(export.submission("Bea").files().get(0)).hasContent("hers");
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "tar.gz", "7z"})
    void anArchiveThatIsCutShortCostsOnlyItsOwner(String kind) throws IOException {
        byte[] half = Arrays.copyOf(Packer.pack(kind, Map.of("s.turn", "text")), 40);
        ClassExport export = export(Map.of(ADA + "work." + kind, half, BEA + "s.turn", "hers"));
        assertThat(rows(export)).containsExactly("Ada#1", "Bea#2 s.turn");
        assertThat(export.submission("Ada").problem()).contains("work." + kind + " (it is damaged");
        assertThat(export.submission("Ada").trouble()).isNull();
    }

    @Test
    void anArchiveIsRefusedPastItsLimit() throws IOException {
        Path file = put("big.tar.gz", Packer.pack("tar.gz", Map.of("zeros.bin", new byte[3 << 20])));
        assertThatThrownBy(() -> Archive.open(file, 1 << 20, scratch)).hasMessageContaining("more than 1 MiB");
    }

    @Test
    void aDamagedDownloadIsNotTheStudentsFault() throws IOException {
        String zip = new String(Packer.zip(Map.of(ADA + "s.turn", "intact")), StandardCharsets.ISO_8859_1);
        Path file = put("class.zip", zip.replace("intact", "broken").getBytes(StandardCharsets.ISO_8859_1));
        assertThat(ClassExport.of(List.of(file), scratch).submission("Ada").trouble())
                .contains("s.turn", "damaged");
    }

    @Test
    void aLooseFileComesBeforeAPackedOneOfItsName() throws IOException {
        ClassExport export = export(Map.of(
                ADA + "S.java", "new", ADA + "old.zip", Packer.zip(Map.of("v1/S.java", "old", "Box.java", "box"))));
        assertThat(rows(export)).containsExactly("Ada#1 S.java Box.java");
        assertThat(export.submission("Ada").leftOut())
                .extracting(Submission.LeftOut::name)
                .containsExactly("old.zip: v1/S.java");
    }

    @Test
    void aFileGetsBackTheNameThatItIsImportedBy() throws IOException {
        assertThat(rows(export(Map.of("ada_1_11_s-2.turn", "import \"base.turn\";", "ada_1_12_base-1.turn", "base"))))
                .containsExactly("ada#1 s-2.turn base.turn");
    }

    @Test
    void aNameThatNoFileSystemTakesIsShortened() throws IOException {
        assertThat(export(Map.of(ADA + "x".repeat(300) + ".turn", "text"))
                        .submission("Ada")
                        .files()
                        .get(0))
                .hasContent("text")
                .hasExtension("turn");
    }

    @Test
    void whatBelongsToNobodyIsNamed() throws IOException {
        put("class/ada.turn", "text");
        put("class/bea.java.txt", "text");
        Files.createSymbolicLink(folder.resolve("class/cem.turn"), folder.resolve("class/ada.turn"));
        assertThat(ClassExport.of(List.of(folder.resolve("class")), scratch).leftOut())
                .extracting(Submission.LeftOut::name)
                .containsExactly("bea.java.txt", "cem.turn");
    }

    @Test
    void aStudentsFoldersGivenOneByOneAreJoined() throws IOException {
        List<Path> paths = List.of(
                put(ADA + "s.turn", "text").getParent(),
                put("Ada_1_assignsubmission_onlinetext/t.html", "text").getParent(),
                put(BEA + "s.turn", "text").getParent());
        assertThat(rows(ClassExport.of(paths, scratch))).containsExactly("Ada#1 s.turn", "Bea#2 s.turn");
    }

    @Test
    void anExportThatIsStillPackedIsNoStudent() throws IOException {
        put("downloads/class.zip", Packer.zip(Map.of(ADA + "s.turn", "a", BEA + "s.turn", "b")));
        assertThat(rows(ClassExport.of(List.of(folder.resolve("downloads")), scratch)))
                .containsExactly("Ada#1 s.turn", "Bea#2 s.turn");
    }

    @Test
    void aGivenFileSeesItsNeighboursButNoOtherSubmission() throws IOException {
        put("base.turn", "shared");
        List<Path> paths =
                List.of(put("ada.turn", "import \"base.turn\"; import \"bea.turn\";"), put("bea.turn", "hers"));
        Path own = ClassExport.of(paths, scratch).submission("ada.turn").folder();
        assertThat(own.resolve("base.turn")).hasContent("shared");
        assertThat(own.resolve("bea.turn")).doesNotExist();
    }

    @Test
    void severalPathsCanBeOneStudents() throws IOException {
        List<Path> paths = List.of(
                put("a/s.turn", "s"),
                put("lib/b.turn", "b").getParent(),
                put("c.zip", Packer.zip(Map.of("c.turn", "c"))));
        assertThat(rows(ClassExport.ofOneStudent(paths, scratch)))
                .containsExactly("s.turn# a/s.turn lib/b.turn c.turn");
    }

    @Test
    void closingRemovesWhatWasUnpacked() throws IOException {
        ClassExport export = export(Map.of(ADA + "s.turn", "text"));
        export.close();
        assertThat(export.submission("Ada").folder().getParent()).doesNotExist();
    }
}
