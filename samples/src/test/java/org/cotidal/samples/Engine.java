package org.cotidal.samples;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** A headless browser and its driver, both found on the PATH. */
enum Engine {
    CHROMIUM {
        @Override
        RemoteWebDriver start(String test, Path downloads) {
            Path browser = Programs.need(
                    "chromium for " + test, Programs.named("chromium", "chromium-browser", "google-chrome"));
            Path driver = Programs.need("chromedriver for " + test, Programs.named("chromedriver"));
            ChromeOptions options = new ChromeOptions()
                    .setBinary(browser.toFile())
                    .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                    .addArguments("--disable-background-networking", "--disable-component-update")
                    // Without a GPU, the animation that shows a wait takes the processor from what is waited for.
                    .addArguments("--force-prefers-reduced-motion")
                    // Names for loopback. A browser trusts them less than an address, and sends them no Sec-Fetch
                    // headers.
                    .addArguments("--host-resolver-rules=MAP *.test 127.0.0.1", "--no-proxy-server")
                    .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
            if (System.getProperty("user.name").equals("root")) {
                // Chromium refuses to start as root with its sandbox on.
                options.addArguments("--no-sandbox");
            }
            options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.SEVERE.getName()));
            return new ChromeDriver(
                    new ChromeDriverService.Builder()
                            .usingDriverExecutable(driver.toFile())
                            .withEnvironment(ZONE)
                            .build(),
                    options);
        }
    },

    FIREFOX {
        @Override
        RemoteWebDriver start(String test, Path downloads) {
            Path browser = Programs.need("firefox for " + test, Programs.named("firefox-esr", "firefox"));
            Path driver = Programs.need("geckodriver for " + test, Programs.named("geckodriver"));
            FirefoxOptions options = new FirefoxOptions()
                    .setBinary(browser)
                    .addArguments("--headless")
                    .addPreference("network.proxy.type", 0)
                    .addPreference("ui.prefersReducedMotion", 1)
                    .addPreference("browser.download.folderList", 2)
                    .addPreference("browser.download.dir", downloads.toString())
                    .addPreference("browser.download.alwaysOpenPanel", false);
            // The size of the page and its errors are reached through WebDriver BiDi.
            options.setCapability("webSocketUrl", true);
            return new FirefoxDriver(
                    new GeckoDriverService.Builder()
                            .usingDriverExecutable(driver.toFile())
                            .withEnvironment(ZONE)
                            .build(),
                    options);
        }
    };

    /** The viewer starts in the browser's own zone, which must not be the machine's. */
    private static final Map<String, String> ZONE = Map.of("TZ", "UTC");

    /** That of the tests which name none: Chromium, unless {@code -Dcotidal.browser=firefox} is given. */
    static Engine standard() {
        return valueOf(System.getProperty("cotidal.browser", "chromium").toUpperCase(Locale.ROOT));
    }

    /** {@code test} names what does not run if the browser is missing. */
    abstract RemoteWebDriver start(String test, Path downloads);
}
