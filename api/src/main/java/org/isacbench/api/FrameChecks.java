package org.isacbench.api;

import java.util.List;
import java.util.OptionalInt;

/** What makes a {@link Frame} and its {@link SlotLayout} well formed. */
final class FrameChecks {
    private FrameChecks() {}

    /** Makes a layout, having first compared the pilots with y, since a fault there explains any other. */
    static SlotLayout layout(ComplexCube received, ComplexCube pilots, RealCube dataPower, Modulation modulation) {
        requireSameGrid(received.shape(), pilots.shape());
        return SlotLayout.of(pilots, dataPower, modulation);
    }

    static void requireSameGrid(Shape received, Shape pilots) {
        if (received.size() == 0 || pilots.size() == 0) {
            throw new InvalidInputException("y is " + received + " and pilots is " + pilots + "; neither may be empty");
        }
        if (pilots.planes() != received.planes() || pilots.rows() != received.rows()) {
            throw new InvalidInputException(
                    "pilots is " + pilots + " but y is " + received + "; both must start with symbols x subcarriers");
        }
    }

    static void check(Frame frame) {
        Radio.requirePositive("subcarrier_spacing_hz", frame.subcarrierSpacingHz());
        frame.carrierHz().ifPresent(carrierHz -> Radio.requirePositive("carrier_hz", carrierHz));
        checkArray(frame);
        requireFinite("y", frame.received().shape(), frame.received().firstNonFinite());
        if (frame.hasPriors() && frame.priors().userPositions().size() != frame.users()) {
            throw new InvalidInputException("user_position_prior has "
                    + frame.priors().userPositions().size() + " rows but pilots has " + frame.users()
                    + " users; give one row for each user");
        }
        requireLimit("max_doppler_hz", frame.maxDopplerHz());
        checkSensing(frame);
        boolean timed = frame.layout().symbolDurationS().isPresent()
                || frame.layout().unevenSymbolTimesS().isPresent();
        if (!timed && (frame.maxDopplerHz() > 0 || frame.maxFrequencyOffsetHz() > 0)) {
            throw new InvalidInputException((frame.maxDopplerHz() > 0 ? "max_doppler_hz" : "max_frequency_offset_hz")
                    + " needs symbol_duration_s, the time from one OFDM symbol to"
                    + " the next; with 5G NR's normal cyclic prefix that is 15 / (14 x subcarrier_spacing_hz)");
        }
    }

    private static void checkSensing(Frame frame) {
        frame.maxDelayS().ifPresent(delayS -> Radio.requirePositive("max_delay_s", delayS));
        requireLimit("min_doppler_hz", frame.minDopplerHz());
        requireLimit("max_frequency_offset_hz", frame.maxFrequencyOffsetHz());
        if (frame.minDopplerHz() > 0 && frame.minDopplerHz() >= frame.maxDopplerHz()) {
            throw new InvalidInputException("min_doppler_hz is " + frame.minDopplerHz() + " but max_doppler_hz is "
                    + frame.maxDopplerHz() + ", so no path is sought; lower the first or raise the second");
        }
        List<Position> transmitters = frame.transmitterPositions();
        if (!transmitters.isEmpty() && transmitters.size() != frame.users()) {
            throw new InvalidInputException("transmitter_positions_m has " + transmitters.size()
                    + " rows but pilots has " + frame.users() + " users; give one row for each user");
        }
        if (!transmitters.stream().allMatch(Position::isFinite)) {
            throw new InvalidInputException(
                    "transmitter_positions_m has a NaN or an infinity; leave it out unless all are known");
        }
    }

    static void requireLimit(String name, double limit) {
        if (!(limit >= 0) || Double.isInfinite(limit)) {
            throw new InvalidInputException(name + " must be finite and not negative, not " + limit);
        }
    }

    private static void checkArray(Frame frame) {
        AntennaArray array = frame.array();
        boolean byElements = array.elementPositions().isPresent();
        if (frame.antennas() != array.antennas()) {
            throw new InvalidInputException("y is " + frame.received().shape() + " but "
                    + (byElements ? "element_positions_m" : "array_shape") + " gives " + array.antennas()
                    + " antennas; y must be symbols x subcarriers x antennas");
        }
        if (byElements && frame.carrierHz().isEmpty()) {
            throw new InvalidInputException("element_positions_m needs carrier_hz, which gives the wavelength");
        }
    }

    static void check(SlotLayout layout) {
        Shape shape = layout.pilots().shape();
        if (shape.size() == 0) {
            throw new InvalidInputException("pilots is " + shape + "; it may not be empty");
        }
        if (!layout.dataPower().shape().equals(shape)) {
            throw new InvalidInputException(
                    "data_power is " + layout.dataPower().shape() + " but pilots is " + shape
                            + "; both must be symbols x subcarriers x users");
        }
        requireFinite("pilots", shape, layout.pilots().firstNonFinite());
        requireFinite("data_power", shape, layout.dataPower().firstNonFinite());
        for (int user = 0; user < shape.columns(); user++) {
            checkAllocation(layout, user);
        }
    }

    private static void requireFinite(String name, Shape shape, OptionalInt index) {
        if (index.isPresent()) {
            throw new InvalidInputException(
                    name + shape.place(index.getAsInt()) + " (from 0) is NaN or infinite; put 0 in unused elements");
        }
    }

    private static void checkAllocation(SlotLayout layout, int user) {
        ComplexCube pilots = layout.pilots();
        boolean sends = false;
        for (int t = 0; t < pilots.shape().planes(); t++) {
            for (int n = 0; n < pilots.shape().rows(); n++) {
                double power = layout.dataPower().get(t, n, user);
                if (power < 0) {
                    throw new InvalidInputException("data_power[" + t + "," + n + "," + user
                            + "] (from 0) is negative; give a linear power, or 0 for no data");
                }
                sends |= power > 0 || pilots.re(t, n, user) != 0 || pilots.im(t, n, user) != 0;
            }
        }
        if (!sends) {
            throw new InvalidInputException(
                    "pilots and data_power are all 0 for user " + user + " (from 0); leave that user out");
        }
    }
}
