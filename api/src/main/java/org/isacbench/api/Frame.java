package org.isacbench.api;

/**
 * One uplink frame as the base station has it: y[t,n,:] = Σ_k (pilot[t,n,k] + data[t,n,k])·h[k,n,:] + noise. The
 * noise variance is not given. Resource elements with neither pilot nor data are unused.
 */
public final class Frame {
    private final Radio radio;
    private final ComplexCube received;
    private final ComplexCube pilots;
    private final RealCube dataPower;
    private final Modulation modulation;
    private final Priors priors;

    /**
     * Makes a frame.
     *
     * @throws InvalidInputException if shapes disagree, a value is not finite, or a user sends nothing; the message
     *     names the array as frame files do
     */
    public Frame(
            Radio radio,
            ComplexCube received,
            ComplexCube pilots,
            RealCube dataPower,
            Modulation modulation,
            Priors priors) {
        this.radio = radio;
        this.received = received;
        this.pilots = pilots;
        this.dataPower = dataPower;
        this.modulation = modulation;
        this.priors = priors;
        FrameChecks.check(this);
    }

    public Radio radio() {
        return radio;
    }

    /** Returns y, T×N×M. */
    public ComplexCube received() {
        return received;
    }

    /** Returns the T×N×K pilot symbols, 0 where a user sends none. */
    public ComplexCube pilots() {
        return pilots;
    }

    /** Returns the T×N×K powers of the data symbols, 0 where a user sends none. */
    public RealCube dataPower() {
        return dataPower;
    }

    public Modulation modulation() {
        return modulation;
    }

    public Priors priors() {
        return priors;
    }

    /** Returns T. */
    public int symbols() {
        return received.shape().planes();
    }

    /** Returns N. */
    public int subcarriers() {
        return radio.subcarriers();
    }

    /** Returns M. */
    public int antennas() {
        return radio.panel().antennas();
    }

    /** Returns K. */
    public int users() {
        return pilots.shape().columns();
    }

    public boolean hasPilot(int symbol, int subcarrier, int user) {
        return pilots.re(symbol, subcarrier, user) != 0 || pilots.im(symbol, subcarrier, user) != 0;
    }

    public boolean hasData(int symbol, int subcarrier, int user) {
        return dataPower.get(symbol, subcarrier, user) > 0;
    }

    /** Returns the shape of this frame's channel, K×N×M. */
    public Shape channelShape() {
        return new Shape(users(), subcarriers(), antennas());
    }

    /** Returns the shape of this frame's data, T×N×K. */
    public Shape dataShape() {
        return pilots.shape();
    }
}
