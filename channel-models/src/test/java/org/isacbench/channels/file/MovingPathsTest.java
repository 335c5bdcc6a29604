package org.isacbench.channels.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Panel;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.channels.Slots;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MovingPathsTest {
    private static final Radio RADIO = new Radio(new Panel(2, 1), 3.5e9, 4, 30e3);

    @TempDir
    Path folder;

    private Scene draw(Map<String, ?> keys) throws IOException {
        Path file = Files.writeString(folder.resolve("paths.csv"), """
                power_db,phase_deg,delay_ns,azimuth_deg,elevation_deg,Doppler (kHz)
                20,0,300,30,0,0.5
                0,90,100,0,0,0
                """);
        Map<String, Object> given = new HashMap<>(keys);
        given.put("path", file.toString());
        return Slots.model(new FileProvider(), given).draw(Slots.request(RADIO, 1, 0));
    }

    @Test
    void eachPathTurnsByItsOwnShift() throws IOException {
        Scene scene = draw(Map.of());
        ComplexCube channel = Slots.symbols(scene).get(9);
        double moving = 2 * Math.PI * (500 * 9 * Slots.durationS(RADIO) - 3 * 30e3 * 300e-9) + Math.PI / 2;
        double still = Math.PI / 2 - 2 * Math.PI * 3 * 30e3 * 100e-9;
        assertThat(channel.re(0, 3, 1)).isCloseTo(10 * Math.cos(moving) + Math.cos(still), within(1e-9));
        assertThat(channel.im(0, 3, 1)).isCloseTo(10 * Math.sin(moving) + Math.sin(still), within(1e-9));
        assertThat(scene.maxDopplerHz()).isCloseTo(550, within(1e-9));
        assertThat(scene.maxDelayS()).isEmpty();
    }

    @Test
    void theKeysSetThePowerAndTheLimits() throws IOException {
        Scene scene =
                draw(Map.of("equal_power", true, "max_delay_s", 1e-6, "min_doppler_hz", 50, "max_doppler_hz", 900));
        assertThat(scene.referencePower()).isCloseTo(1, within(1e-12));
        assertThat(scene.maxDelayS()).hasValue(1e-6);
        assertThat(scene.minDopplerHz()).isEqualTo(50);
        assertThat(scene.maxDopplerHz()).isEqualTo(900);
        assertThatThrownBy(() -> draw(Map.of("max_doppler_hz", 400))).hasMessageContaining("a shift of 500.0 Hz");
    }
}
