package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isacbench.api.Refusals.assertRefused;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadioTest {
    private static final Panel PANEL = new Panel(4, 2);

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void frequenciesArePositiveAndFinite(double bad) {
        assertRefused(() -> new Radio(PANEL, bad, 12, 30e3), "carrier_hz");
        assertRefused(() -> new Radio(PANEL, 3.5e9, 12, bad), "subcarrier_spacing_hz");
    }

    @Test
    void needsASubcarrier() {
        assertRefused(() -> new Radio(PANEL, 3.5e9, 0, 30e3), "subcarriers");
        assertThat(new Radio(PANEL, 3.5e9, 1, 30e3).bandwidthHz()).isEqualTo(30e3);
    }

    @Test
    void aPanelHasAntennasThatCanBeCounted() {
        assertThat(PANEL.antennas()).isEqualTo(8);
        assertRefused(() -> new Panel(0, 1), "array_shape");
        assertRefused(() -> new Panel(1, 0), "array_shape");
        assertRefused(() -> new Panel(-2, -2), "array_shape");
        assertRefused(() -> new Panel(65536, 65536), "array_shape");
    }
}
