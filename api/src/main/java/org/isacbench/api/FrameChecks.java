package org.isacbench.api;

import java.util.OptionalInt;

/** What makes a {@link Frame} well formed. */
final class FrameChecks {
    private FrameChecks() {}

    static void check(Frame frame) {
        checkShapes(frame);
        requireFinite("y", frame.received().shape(), frame.received().firstNonFinite());
        requireFinite("pilots", frame.dataShape(), frame.pilots().firstNonFinite());
        requireFinite("data_power", frame.dataShape(), frame.dataPower().firstNonFinite());
        for (int user = 0; user < frame.users(); user++) {
            checkAllocation(frame, user);
        }
    }

    private static void checkShapes(Frame frame) {
        Shape received = frame.received().shape();
        Shape pilots = frame.pilots().shape();
        Panel panel = frame.radio().panel();
        if (received.size() == 0 || pilots.size() == 0) {
            throw new InvalidInputException("y is " + received + " and pilots is " + pilots + "; neither may be empty");
        }
        if (received.columns() != panel.antennas()) {
            throw new InvalidInputException("y is " + received + " but array_shape gives " + panel.antennas()
                    + " antennas; y must be symbols x subcarriers x antennas");
        }
        if (received.rows() != frame.subcarriers()) {
            throw new InvalidInputException(
                    "y is " + received + " but there are " + frame.subcarriers() + " subcarriers");
        }
        if (pilots.planes() != received.planes() || pilots.rows() != received.rows()) {
            throw new InvalidInputException(
                    "pilots is " + pilots + " but y is " + received + "; both must start with symbols x subcarriers");
        }
        if (!frame.dataPower().shape().equals(pilots)) {
            throw new InvalidInputException("data_power is " + frame.dataPower().shape() + " but pilots is " + pilots
                    + "; both must be symbols x subcarriers x users");
        }
        int positions = frame.priors().userPositions().size();
        if (positions != frame.users()) {
            throw new InvalidInputException("user_position_prior has " + positions + " rows but pilots has "
                    + frame.users() + " users; give one row for each user");
        }
    }

    private static void requireFinite(String name, Shape shape, OptionalInt index) {
        if (index.isPresent()) {
            throw new InvalidInputException(
                    name + shape.place(index.getAsInt()) + " (from 0) is NaN or infinite; put 0 in unused elements");
        }
    }

    private static void checkAllocation(Frame frame, int user) {
        boolean sends = false;
        for (int t = 0; t < frame.symbols(); t++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                if (frame.dataPower().get(t, n, user) < 0) {
                    throw new InvalidInputException("data_power[" + t + "," + n + "," + user
                            + "] (from 0) is negative; give a linear power, or 0 for no data");
                }
                sends |= frame.hasPilot(t, n, user) || frame.hasData(t, n, user);
            }
        }
        if (!sends) {
            throw new InvalidInputException(
                    "pilots and data_power are all 0 for user " + user + " (from 0); leave that user out");
        }
    }
}
