package org.isacbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AllocationTest {
    @Property(tries = 200, seed = "1")
    void ownersGetDisjointRisingSubcarriers(
            @ForAll Allocation allocation,
            @ForAll @IntRange(min = 1, max = 20) int count,
            @ForAll @IntRange(min = 1, max = 6) int owners,
            @ForAll @IntRange(max = 200) int spare) {
        int band = count * owners + spare;
        Set<Integer> taken = new HashSet<>();
        for (int owner = 0; owner < owners; owner++) {
            int[] own = allocation.subcarriers(band, count, owner, owners);
            assertThat(own).hasSize(count).isSorted();
            for (int subcarrier : own) {
                assertThat(subcarrier).isBetween(0, band - 1);
                assertThat(taken.add(subcarrier)).isTrue();
            }
        }
    }

    private static double likeness(Allocation allocation, int cells) {
        int[] pilots = allocation.subcarriers(1024, 8, 1, 4);
        double turn = 2 * Math.PI * cells / 1024;
        return Math.hypot(
                        Arrays.stream(pilots)
                                .mapToDouble(n -> Math.cos(turn * n))
                                .sum(),
                        Arrays.stream(pilots)
                                .mapToDouble(n -> Math.sin(turn * n))
                                .sum())
                / 8;
    }

    @Test
    void irregularPilotsTellApartTheDelaysThatACombConfuses() {
        assertThat(likeness(Allocation.COMB, 8)).isCloseTo(1, within(1e-12));
        assertThat(IntStream.rangeClosed(1, 32)
                        .mapToDouble(cells -> likeness(Allocation.IRREGULAR, cells))
                        .max()
                        .orElseThrow())
                .isLessThan(0.8);
    }
}
