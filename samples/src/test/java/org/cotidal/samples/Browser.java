package org.cotidal.samples;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import org.cotidal.scratch.Await;
import org.openqa.selenium.By;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium or Chrome, with the chromedriver on the PATH. Elements are named by CSS selectors. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final ChromeDriver driver;

    /** {@code test} names what does not run if there is no browser. */
    Browser(String test) {
        Path browser =
                Programs.need("chromium for " + test, Programs.named("chromium", "chromium-browser", "google-chrome"));
        Path chromedriver = Programs.need("chromedriver for " + test, Programs.named("chromedriver"));
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.toFile())
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update")
                // Names for loopback. A browser trusts them less than an address, and sends them no Sec-Fetch headers.
                .addArguments("--host-resolver-rules=MAP *.test 127.0.0.1", "--no-proxy-server");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium refuses to start as root with its sandbox on.
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.SEVERE.getName()));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.toFile())
                        .build(),
                options);
    }

    /** Loads a page afresh, on a screen of so many CSS pixels. */
    void open(URI page, int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 500));
        driver.get("about:blank");
        driver.get(page.toString());
    }

    void forgetCookies() {
        driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    }

    /** The first element that is on show, once there is one. */
    WebElement find(String selector) {
        await(selector, () -> all(selector).stream().anyMatch(WebElement::isDisplayed));
        return all(selector).stream()
                .filter(WebElement::isDisplayed)
                .findFirst()
                .orElseThrow();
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

    /** Drags a file onto the page and drops it, as the browser's own input would. */
    void drop(Path file) {
        Map<String, Object> data =
                Map.of("items", List.of(), "files", List.of(file.toString()), "dragOperationsMask", 1);
        for (String type : List.of("dragEnter", "dragOver", "drop")) {
            driver.executeCdpCommand("Input.dispatchDragEvent", Map.of("type", type, "x", 300, "y", 300, "data", data));
        }
    }

    /** The addresses of all that the page has fetched. */
    List<String> requests() {
        return ((List<?>) script("return performance.getEntriesByType('resource').map((entry) => entry.name)"))
                .stream().map(Object::toString).toList();
    }

    /** What has reached the console as an error since this was last asked. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
