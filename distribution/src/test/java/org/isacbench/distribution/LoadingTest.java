package org.isacbench.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One folder of sound and faulty jars, listed once under each loader. */
class LoadingTest {
    private static final List<String> LOADERS = List.of("jpms", "osgi");
    private static final String PROVIDES = "provides org.isacbench.api.JointEstimatorProvider with stranger.Zero;";

    /** Lets a provider tell through its id what it sees. Twenty reflective calls make Java 17 generate a class. */
    private static final String PROBE = """
            static String sees() {
                try {
                    Object version = null;
                    var method = shared.Library.class.getMethod("version");
                    for (int i = 0; i < 20; i++) version = method.invoke(null);
                    return "-sees-" + version + (has("java.sql.Date") && has("javax.xml.XMLConstants") ? "-jdk" : "")
                            + (has("picocli.CommandLine") ? "-harness" : "") + (has("org.ojalgo.OjAlgoUtils") ? "-others" : "");
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            }
            static boolean has(String name) {
                try { return Class.forName(name) != null; } catch (ClassNotFoundException e) { return false; }
            }
            """;

    @TempDir
    static Path folder;

    private static final Map<String, Product.Finished> LISTINGS = new HashMap<>();

    @BeforeAll
    static void list() throws Exception {
        Path one = library(1);
        Path two = library(2);
        modularBundle("first", one).writeTo(plugin("first"));
        modularBundle("second", two).writeTo(plugin("second"));
        jar().estimator("", "\"plain\" + sees()", PROBE).nest(two).writeTo(plugin("new 2d (1)"));
        jar().estimator("stranger", "\"nested-api\"", "")
                .source("module-info", "module stranger { requires org.isacbench.api; " + PROVIDES + " }")
                .file("META-INF/lib/api.jar", Files.readAllBytes(Product.api()))
                .writeTo(plugin("nested-api"));
        Files.writeString(plugin("._first"), "a resource fork");
        buildFaultyJars(one);
        for (String loader : LOADERS) {
            LISTINGS.put(loader, new Product(folder).run("list", "--plugins", "my plugins", "--loader", loader));
        }
    }

    private static void buildFaultyJars(Path library) throws IOException {
        Files.writeString(plugin("torn"), "not a jar");
        Files.copy(library, plugin("library"));
        jar().service("stranger.Absent").writeTo(plugin("misnamed"));
        jar().estimator("", "\"x\"", "public Zero() { throw new IllegalStateException(\"no licence\"); }")
                .writeTo(plugin("constructor"));
        jar().estimator("", "\"x\"", "static int size = Integer.parseInt(\"many\");")
                .writeTo(plugin("initialiser"));
        jar().estimator("", "\"My Estimator\"", "").writeTo(plugin("bad-id"));
        jar().estimator("", "\"x\" + shared.Library.version()", "")
                .against(library)
                .writeTo(plugin("incomplete"));
        // Other plugins export this package, which must not help.
        jar().estimator("stranger", "\"x\"", "")
                .source(
                        "module-info",
                        "module stranger { requires org.isacbench.api; requires shared; " + PROVIDES + " }")
                .bundle("org.isacbench.api,shared")
                .against(library)
                .writeTo(plugin("unresolved"));
        jar().service("Zero")
                .file("Zero.class", HexFormat.of().parseHex("cafebabe000000ff0000"))
                .writeTo(plugin("future-java"));

        Path futureApi = jar().source("module-info", "module org.isacbench.api { exports org.isacbench.api; }")
                .source("Novelty", "package org.isacbench.api; public interface Novelty {}")
                .moduleVersion("1.99.0")
                .writeTo(folder.resolve("future/api.jar"));
        jar().bundle("org.isacbench.api;version=\"[1.99,2)\"").writeTo(plugin("future-bundle"));
        jar().source("module-info", "module stranger { requires org.isacbench.api; }")
                .against(futureApi)
                .writeTo(plugin("future-module"));
        jar().estimator("", "\"x\"", "Object novelty = Novelty.class;")
                .against(futureApi)
                .writeTo(plugin("future-plain"));
    }

    private static Path library(int version) throws IOException {
        return jar().source("module-info", "module shared { exports shared; }")
                .source(
                        "Library",
                        "package shared; public class Library { public static int version() { return " + version
                                + "; } }")
                .writeTo(folder.resolve("v" + version + "/shared.jar"));
    }

    /** It exports and imports its library, as bnd would, so plain OSGi would wire both plugins to one copy. */
    private static JarBuilder modularBundle(String id, Path library) throws IOException {
        return jar().estimator("stranger", '"' + id + "\" + sees()", PROBE)
                .source(
                        "module-info",
                        "module stranger { requires org.isacbench.api; requires shared; " + PROVIDES + " }")
                .nest(library)
                .bundle("org.isacbench.api;version=\"[1.0,2)\",shared,javax.xml")
                .header("Export-Package", "shared")
                .header("Bundle-ClassPath", ".,META-INF/lib/shared.jar");
    }

    private static JarBuilder jar() throws IOException {
        return new JarBuilder(folder);
    }

    private static Path plugin(String name) {
        return folder.resolve("my plugins").resolve(name + ".jar");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpms", "osgi"})
    void soundJarsLoadInIsolationBesideFaultyOnes(String loader) {
        Product.Finished listing = LISTINGS.get(loader);

        assertThat(listing.status()).as(listing.err()).isZero();
        assertThat(listing.out())
                .as(listing.err())
                .containsPattern("first-sees-1-jdk +joint estimator +3\\.1\\.4 .*first\\.jar")
                .containsPattern("second-sees-2-jdk +joint estimator +3\\.1\\.4 .*second\\.jar")
                .containsPattern("plain-sees-2-jdk +joint estimator +unknown ")
                .containsPattern("nested-api +joint estimator")
                .containsPattern("shared-scatterers +channel model +\\d+\\.\\d+\\.\\d+.*channel-models");
        assertThat(listing.err().lines()).hasSize(12).allMatch(line -> line.contains(" is left out: "));
    }

    @ParameterizedTest
    @CsvSource({
        "torn, damaged or not a jar, build or copy it again",
        "library, declares no provider, META-INF/services",
        "misnamed, stranger.Absent not found, must name public classes",
        "constructor, IllegalStateException: no licence, --debug",
        "initialiser, NumberFormatException, --debug",
        "bad-id, My Estimator, lower-case",
        "incomplete, shared.Library, META-INF/lib",
        "unresolved, shared, META-INF/lib",
        "future-java, later Java, JAVA_HOME",
        "future-bundle, built for API 1.99, upgrade isacbench",
        "future-module, built for API 1.99, upgrade isacbench",
        "future-plain, org.isacbench.api.Novelty, upgrade isacbench"
    })
    void aFaultyJarIsReportedWithCauseAndRemedy(String name, String cause, String remedy) {
        for (String loader : LOADERS) {
            assertThat(LISTINGS.get(loader)
                            .err()
                            .lines()
                            .filter(line -> line.contains("/" + name + ".jar is left out")))
                    .as(loader)
                    .singleElement()
                    .asString()
                    .contains(cause, remedy);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpms", "osgi"})
    void aDuplicateIdNamesBothJars(String loader, @TempDir Path copies) throws Exception {
        Files.copy(plugin("first"), copies.resolve("first.jar"));
        Files.copy(plugin("first"), copies.resolve("again.jar"));

        Product.Finished finished = new Product(folder).run("list", "--plugins", copies.toString(), "--loader", loader);

        assertThat(finished.status()).isEqualTo(2);
        assertThat(finished.err()).hasLineCount(1).contains("first.jar", "again.jar");
    }
}
