package org.cotidal.samples;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.cotidal.scratch.Await;
import org.cotidal.scratch.Folders;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.bidi.browsingcontext.BrowsingContext;
import org.openqa.selenium.bidi.module.LogInspector;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PageSize;
import org.openqa.selenium.print.PrintOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** A browser, as a user works it. Elements are named by CSS selectors. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Path downloads;
    private final RemoteWebDriver driver;
    private final Queue<String> uncaught = new ConcurrentLinkedQueue<>();

    /** {@code test} names what does not run if there is no browser. */
    Browser(Engine engine, String test) {
        try {
            downloads = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "downloads")
                    .toAbsolutePath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        driver = engine.start(test, downloads);
        driver.manage().timeouts().scriptTimeout(PATIENCE);
        if (engine == Engine.FIREFOX) {
            new LogInspector(driver).onJavaScriptException(error -> uncaught.add("Uncaught " + error.getText()));
        }
    }

    /** Loads a page afresh, on a screen of so many CSS pixels. */
    void open(URI page, int width, int height) {
        driver.get("about:blank");
        if (driver instanceof ChromeDriver chromium) {
            chromium.executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 500));
        } else {
            new BrowsingContext(driver, driver.getWindowHandle()).setViewport(width, height);
        }
        driver.get(page.toString());
    }

    void reload() {
        driver.navigate().refresh();
    }

    /** Closes this tab, with all that the page keeps in it, and goes on in a new one. */
    void replaceTab() {
        String old = driver.getWindowHandle();
        String fresh = driver.switchTo().newWindow(WindowType.TAB).getWindowHandle();
        driver.switchTo().window(old).close();
        driver.switchTo().window(fresh);
    }

    /** Does something in a second tab, while this one stays open. */
    void inAnotherTab(Runnable work) {
        String own = driver.getWindowHandle();
        driver.switchTo().newWindow(WindowType.TAB);
        work.run();
        driver.close();
        driver.switchTo().window(own);
    }

    /** Signs in as the administrator, on GeoServer's own page. */
    void signIn(URI geoserver) {
        open(geoserver.resolve("web/"), 1200, 800);
        find("#username, #user-avatar-trigger");
        // GeoServer 3 folds the form away under its user's icon.
        all("#user-avatar-trigger").forEach(WebElement::click);
        find("#username").sendKeys("admin");
        find("#password").sendKeys("geoserver", Keys.ENTER);
        await("the way to sign out", () -> !all("[action*=logout], [href*=logout]")
                .isEmpty());
    }

    void forgetCookies() {
        if (driver instanceof ChromeDriver chromium) {
            chromium.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        } else {
            driver.manage().deleteAllCookies();
        }
    }

    /** The first element that is on show, once there is one. A file field counts, though its label is what shows. */
    WebElement find(String selector) {
        List<WebElement> found = new ArrayList<>();
        await(
                selector,
                () -> found.addAll(all(selector).stream()
                        .filter(element -> element.isDisplayed() || "file".equals(element.getDomAttribute("type")))
                        .limit(1)
                        .toList()));
        return found.get(0);
    }

    /** Presses the button or link with this text, under an element, once it can be pressed. */
    void click(String under, String text) {
        await("'" + text + "' in " + under, () -> all(under + " :is(button:enabled, a, summary)").stream()
                .filter(element -> element.getText().equals(text))
                .findFirst()
                .map(element -> {
                    element.click();
                    return true;
                })
                .orElse(false));
    }

    /** Types over what a field holds, and leaves it. */
    void type(String selector, String text) {
        WebElement field = find(selector);
        // By itself, or Firefox keeps Control down for the keys that follow.
        field.sendKeys(Keys.chord(Keys.CONTROL, "a"));
        field.sendKeys(Keys.BACK_SPACE, text, Keys.TAB);
    }

    /** Sets a list, a slider or a date, whose keys differ from one browser and language to the next. */
    void choose(String selector, Object value) {
        script("""
                arguments[0].value = arguments[1];
                ['input', 'change'].forEach((type) => arguments[0].dispatchEvent(new Event(type, {bubbles: true})));
                """, find(selector), value.toString());
    }

    String value(String selector) {
        return find(selector).getDomProperty("value");
    }

    /** Clicks so many pixels right of and below the middle of an element. */
    void clickAt(String selector, int right, int down) {
        new Actions(driver).moveToElement(find(selector), right, down).click().perform();
    }

    void pointAt(String selector, int right, int down) {
        new Actions(driver).moveToElement(find(selector), right, down).perform();
    }

    /** The colour on the screen, so many pixels right of and below the middle of an element. */
    int colourAt(String selector, int right, int down) {
        return coloursAt(selector, right, down, 1, 1)[0];
    }

    /** Those of a rectangle, whose upper left corner is placed so. */
    int[] coloursAt(String selector, int right, int down, int width, int height) {
        try {
            BufferedImage picture =
                    ImageIO.read(new ByteArrayInputStream(find(selector).getScreenshotAs(OutputType.BYTES)));
            int left = picture.getWidth() / 2 + right;
            int top = picture.getHeight() / 2 + down;
            return IntStream.of(picture.getRGB(left, top, width, height, null, 0, width))
                    .map(colour -> colour & 0xffffff)
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text of the file that the browser saves under this name. */
    String saved(String name) throws IOException {
        Path file = downloads.resolve(name);
        await(name + " among the downloads", () -> file.toFile().length() > 0);
        String text = Files.readString(file);
        Files.delete(file);
        return text;
    }

    /** The page as a PDF, on paper of this size. */
    byte[] print(PageSize paper) {
        if (driver instanceof ChromeDriver chromium) {
            // ChromeDriver's own way to print gives up after ten seconds, which a busy machine may need.
            Map<String, Object> inches =
                    Map.of("paperWidth", paper.getWidth() / 2.54, "paperHeight", paper.getHeight() / 2.54);
            Map<String, Object> printed = chromium.executeCdpCommand("Page.printToPDF", inches);
            return Base64.getDecoder().decode((String) printed.get("data"));
        }
        PrintOptions options = new PrintOptions();
        options.setPageSize(paper);
        return Base64.getDecoder().decode(driver.print(options).getContent());
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    /** The text of an element, once it holds this. */
    String awaitText(String selector, String part) {
        await("'" + part + "' in " + selector, () -> text(selector).contains(part));
        return text(selector);
    }

    String text(String selector) {
        return driver.findElement(By.cssSelector(selector)).getText();
    }

    void await(String what, BooleanSupplier done) {
        try {
            Await.until(what, PATIENCE, () -> {
                try {
                    return done.getAsBoolean();
                } catch (StaleElementReferenceException | NoSuchElementException beingRedrawn) {
                    return false;
                }
            });
        } catch (IllegalStateException e) {
            throw new AssertionError("No " + what + " in:\n" + text("body") + "\n" + errors(), e);
        }
    }

    void press(CharSequence keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    WebElement focused() {
        return driver.switchTo().activeElement();
    }

    Object script(String code, Object... arguments) {
        return driver.executeScript(code, arguments);
    }

    /** Drags files onto the page and drops them: in Chromium as the browser's own input would, in Firefox as an event. */
    void drop(Path... files) {
        List<String> paths = Stream.of(files).map(Path::toString).toList();
        if (driver instanceof ChromeDriver chromium) {
            Map<String, Object> data = Map.of("items", List.of(), "files", paths, "dragOperationsMask", 1);
            for (String type : List.of("dragEnter", "dragOver", "drop")) {
                chromium.executeCdpCommand(
                        "Input.dispatchDragEvent", Map.of("type", type, "x", 30, "y", 30, "data", data));
            }
            return;
        }
        WebElement field = (WebElement) script("""
                return document.body.appendChild(Object.assign(document.createElement('input'), {type: 'file', multiple: true}));
                """);
        field.sendKeys(String.join("\n", paths));
        script("""
                const dataTransfer = new DataTransfer();
                [...arguments[0].files].forEach((file) => dataTransfer.items.add(file));
                arguments[0].remove();
                const drop = new Event('drop', {bubbles: true, cancelable: true});
                document.body.dispatchEvent(Object.assign(drop, {dataTransfer}));
                """, field);
    }

    /** Delays the page's requests whose address or body holds this, until {@link #release} or a reload. */
    void hold(String part) {
        intercept(
                part,
                "new Promise((resume) => window.held.push({resume, body: options?.body})).then(() => send(url, options))");
    }

    /** Makes them fail, as if the network were down. */
    void cut(String part) {
        intercept(part, "Promise.reject(new TypeError('No network'))");
    }

    /** Answers the first of them with no body. */
    void emptyOnce(String part) {
        intercept(
                part, "(window.restore(), Promise.resolve(new Response('', {headers: {'Content-Type': 'text/xml'}})))");
    }

    /** The body of the first request that is held, once there is one. */
    String awaitHeld() {
        await("a request to hold", () -> Boolean.TRUE.equals(script("return window.held.length > 0")));
        return String.valueOf(script("return window.held[0].body"));
    }

    void release() {
        script("window.restore(); window.held.forEach(({resume}) => resume());");
    }

    private void intercept(String part, String instead) {
        script("""
                const [send, part] = [window.fetch.bind(window), arguments[0]];
                window.held = [];
                window.restore = () => (window.fetch = send);
                window.fetch = (url, options) => (`${url} ${options?.body}`.includes(part) ? %s : send(url, options));
                """.formatted(instead), part);
    }

    /** The addresses of all that the page has fetched. */
    List<String> requests() {
        return ((List<?>) script("return performance.getEntriesByType('resource').map((entry) => entry.name)"))
                .stream().map(Object::toString).toList();
    }

    /** What has reached the console as an error since this was last asked. */
    List<String> errors() {
        if (!(driver instanceof ChromeDriver)) {
            return Stream.generate(uncaught::poll).takeWhile(Objects::nonNull).toList();
        }
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() throws IOException {
        driver.quit();
        Folders.delete(downloads);
    }
}
