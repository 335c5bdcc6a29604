package org.isacbench.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.isacbench.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MasterUrlTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "local[0]", "local[two]", "yarn", "head:7077", "spark://head", "spark://head:70770"})
    void refusesWhatTheBundledSparkCannotUse(String url) {
        assertThatThrownBy(() -> MasterUrl.parse(url, false))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("local[N] or spark://HOST:PORT");
    }

    @Test
    void knowsWhichMastersStayOnThisMachine() {
        assertThat(MasterUrl.parse("local[*]", false).staysOnThisMachine()).isTrue();
        assertThat(MasterUrl.parse("spark://localhost:7077", false).staysOnThisMachine())
                .isTrue();
        assertThat(MasterUrl.parse("spark://127.0.0.1:7077,head:7077", false).staysOnThisMachine())
                .isFalse();
        assertThat(MasterUrl.parse("yarn", true).staysOnThisMachine()).isFalse();
    }

    @Test
    void oneListeningMasterIsEnoughAndNoneIsAnError() throws IOException {
        MasterUrl master;
        try (ServerSocket standby = listen()) {
            try (ServerSocket gone = listen()) {
                master = MasterUrl.parse(
                        "spark://127.0.0.1:" + gone.getLocalPort() + ",127.0.0.1:" + standby.getLocalPort(), false);
            }
            master.requireReachable();
        }
        assertThatThrownBy(master::requireReachable)
                .hasMessageContaining("cannot reach the Spark master " + master.url());
    }

    private static ServerSocket listen() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    }
}
