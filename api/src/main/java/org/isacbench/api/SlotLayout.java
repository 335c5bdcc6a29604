package org.isacbench.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What the users and the base station have agreed for one frame: the pilots, the places of the data and their code.
 * Users may share pilot elements, and an element may hold a pilot under data.
 *
 * @since 1.1.0
 */
public final class SlotLayout {
    private final ComplexCube pilots;
    private final RealCube dataPower;
    private final Modulation modulation;
    private final @Nullable ChannelCode code;
    private final @Nullable String waveform;
    private final OptionalDouble symbolDurationS;
    private final @Nullable List<Double> symbolTimesS;

    private SlotLayout(
            ComplexCube pilots,
            RealCube dataPower,
            Modulation modulation,
            @Nullable ChannelCode code,
            @Nullable String waveform,
            OptionalDouble symbolDurationS,
            @Nullable List<Double> symbolTimesS) {
        this.pilots = pilots;
        this.dataPower = dataPower;
        this.modulation = modulation;
        this.code = code;
        this.waveform = waveform;
        this.symbolDurationS = symbolDurationS;
        this.symbolTimesS = symbolTimesS;
    }

    /**
     * Returns an uncoded layout.
     *
     * @param pilots T×N×K symbols, 0 where a user sends none
     * @param dataPower T×N×K powers, 0 where a user sends none
     * @throws InvalidInputException if the shapes disagree, a value is not finite, or a user sends nothing
     */
    public static SlotLayout of(ComplexCube pilots, RealCube dataPower, Modulation modulation) {
        SlotLayout layout = new SlotLayout(pilots, dataPower, modulation, null, null, OptionalDouble.empty(), null);
        FrameChecks.check(layout);
        return layout;
    }

    /**
     * Returns this layout with its data coded.
     *
     * @param waveform a JSON object with the waveform's {@code id} and the settings that give this layout again, the
     *     number of users included; frame files store it, so that they can be decoded
     */
    public SlotLayout withCode(ChannelCode channelCode, String waveform) {
        if (modulation == Modulation.GAUSSIAN) {
            throw new IllegalArgumentException("Gaussian data have no bits to code");
        }
        return new SlotLayout(pilots, dataPower, modulation, channelCode, waveform, symbolDurationS, symbolTimesS);
    }

    /** Returns this layout with the time from one OFDM symbol to the next, cyclic prefix included. */
    public SlotLayout withSymbolDurationS(double seconds) {
        Radio.requirePositive("symbol_duration_s", seconds);
        return new SlotLayout(pilots, dataPower, modulation, code, waveform, OptionalDouble.of(seconds), symbolTimesS);
    }

    /**
     * Returns this layout with the start of each symbol, for a frame that holds only some symbols of a burst. The times
     * must rise, and are counted from the first. If they are even and no duration is stated yet, their step becomes it.
     *
     * @since 1.2.0
     */
    public SlotLayout withSymbolTimesS(List<Double> timesS) {
        List<Double> times = SymbolTimes.fromFirst(timesS, pilots.shape().planes());
        OptionalDouble durationS = symbolDurationS.isPresent() ? symbolDurationS : SymbolTimes.evenStepS(times);
        return new SlotLayout(pilots, dataPower, modulation, code, waveform, durationS, times);
    }

    /**
     * Returns the symbols' times, from 0, unless they are one {@link #symbolDurationS} apart or unknown. {@link
     * Frame#symbolTimesS} gives them either way.
     *
     * @since 1.2.0
     */
    public Optional<List<Double>> unevenSymbolTimesS() {
        return Optional.ofNullable(symbolTimesS).filter(times -> !SymbolTimes.areEven(times, symbolDurationS));
    }

    public ComplexCube pilots() {
        return pilots;
    }

    public RealCube dataPower() {
        return dataPower;
    }

    public Modulation modulation() {
        return modulation;
    }

    public Optional<ChannelCode> code() {
        return Optional.ofNullable(code);
    }

    /** Returns the description that came with the code; see {@link #withCode}. */
    public Optional<String> waveform() {
        return Optional.ofNullable(waveform);
    }

    public OptionalDouble symbolDurationS() {
        return symbolDurationS;
    }
}
