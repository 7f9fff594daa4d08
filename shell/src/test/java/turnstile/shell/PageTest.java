package turnstile.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Opens the page of {@code --html} in headless Chromium. */
class PageTest {
    private static final List<ChromeDriver> BROWSER = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        ChromeOptions options =
                new ChromeOptions().setBinary(Tools.require("chromium").toFile());
        options.addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1200,900");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        BROWSER.add(new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Tools.require("chromedriver").toFile())
                        .build(),
                options));
    }

    @AfterAll
    static void stop() {
        BROWSER.forEach(ChromeDriver::quit);
    }

    private void open(String command) {
        assertThat(Terminal.type(folder, command + " --html page.html").err()).isEmpty();
        BROWSER.get(0).get(folder.resolve("page.html").toUri().toString());
    }

    private static String text(String selector) {
        return BROWSER.get(0).findElement(By.cssSelector(selector)).getText();
    }

    private static int count(String selector) {
        return BROWSER.get(0).findElements(By.cssSelector(selector)).size();
    }

    private static void press(Keys... keys) {
        BROWSER.get(0).findElement(By.tagName("body")).sendKeys(keys);
    }

    @Test
    void showsADeadlockAndStepsBackThroughIt() {
        open("check buffer-swapped-downs");
        assertThat(text("#verdicts")).contains("deadlock-freedom violated");
        assertThat(text("#diagnosis")).contains("while holding exclu");
        assertThat(count("#waits .arrow")).isEqualTo(3);
        press(Keys.HOME, Keys.ARROW_RIGHT);
        assertThat(text("#step")).contains("down(empty)");
        assertThat(text("#objects")).contains("empty 3");
        assertThat(count("#waits .arrow")).isZero();
    }

    @Test
    void marksTheCycleAndTheSpinning() {
        open("check tsl");
        assertThat(count("#lanes .repeat")).isEqualTo(1);
        assertThat(count("#lanes .spinning")).isPositive();
    }

    @Test
    void aLongRunDrawsOnlyWhatIsInView() {
        open("run semaphore-mutex --cycles 130000 --cores 3");
        assertThat(Integer.parseInt(text("#counter").replaceAll(".*/ ", ""))).isGreaterThan(10_000);
        assertThat(count("#lanes *")).isLessThan(1000);
        assertThat(count("#lanes .arrow")).isPositive();
    }

    @Test
    void sourceTextStaysText() throws IOException {
        String line = "process A { print(\"</script><!-- <img src=x> /*DATA*/\"); assert false; }";
        Files.writeString(folder.resolve("a.turn"), line);
        open("run a.turn");
        assertThat(text("#source")).contains(line);
        assertThat(count("img")).isZero();
    }
}
