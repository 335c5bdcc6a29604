package org.isacbench.spark;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isacbench.api.InvalidInputException;

/**
 * The value of {@code --spark}.
 *
 * @param addresses those of a standalone master and its standbys; empty for any other kind
 */
record MasterUrl(String url, List<InetSocketAddress> addresses) {
    private static final Pattern LOCAL = Pattern.compile("local(\\[(\\*|[1-9]\\d{0,3})(, *\\d{1,9})?])?");
    private static final Pattern ADDRESS = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+]):(\\d{1,5})");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d+){3}");
    private static final String STANDALONE = "spark://";
    private static final int HIGHEST_PORT = 65_535;
    private static final int CONNECT_MS = 5000;

    /** Reads an address. Under spark-submit it may be of a kind that only that Spark knows. */
    static MasterUrl parse(String url, boolean submitted) {
        if (!url.startsWith(STANDALONE)) {
            if (!submitted && !LOCAL.matcher(url).matches()) {
                throw malformed(url);
            }
            return new MasterUrl(url, List.of());
        }
        List<InetSocketAddress> addresses = new ArrayList<>();
        for (String part : url.substring(STANDALONE.length()).split(",", -1)) {
            Matcher address = ADDRESS.matcher(part);
            if (!address.matches() || Integer.parseInt(address.group(2)) > HIGHEST_PORT) {
                throw malformed(url);
            }
            addresses.add(InetSocketAddress.createUnresolved(address.group(1), Integer.parseInt(address.group(2))));
        }
        return new MasterUrl(url, addresses);
    }

    private static InvalidInputException malformed(String url) {
        return new InvalidInputException("--spark must be local[N] or spark://HOST:PORT, not '" + url
                + "'; for YARN or Kubernetes, use spark-submit as in docs/reference/spark.md");
    }

    /** Says whether the driver's JVM is the only executor. */
    boolean isLocal() {
        return LOCAL.matcher(url).matches();
    }

    boolean staysOnThisMachine() {
        return isLocal()
                || (!addresses.isEmpty()
                        && addresses.stream()
                                .map(InetSocketAddress::getHostString)
                                .allMatch(LOOPBACK.asMatchPredicate()));
    }

    /** Fails at once if no standalone master listens, where Spark would try for a minute. */
    void requireReachable() throws IOException {
        IOException failure = null;
        for (InetSocketAddress address : addresses) {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(address.getHostString(), address.getPort()), CONNECT_MS);
                return;
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            String reason = failure instanceof UnknownHostException ? "unknown host" : failure.getMessage();
            throw new IOException(
                    "cannot reach the Spark master " + url + " (" + reason + "); start it, or correct the address",
                    failure);
        }
    }
}
