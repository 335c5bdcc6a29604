package org.isacbench.channelfiles;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column or array can stand for, with the other names under which it is found. */
enum Role {
    RESPONSE(Quantity.NUMBER, "h hfreq channel cfr"),
    COEFF(Quantity.NUMBER, "a coeffs"),
    DELAY(Quantity.TIME, "tau toa"),
    USER(Quantity.NUMBER, "pathuser ue rx receiver"),
    USER_ID(Quantity.NUMBER, "userids"),
    STATION(
            Quantity.NUMBER,
            "stationid stationindex bs bsid bsidx bsindex basestation gnb gnbid cell cellid sector site siteid"),
    /** In a path list, the base station too. */
    TRANSMITTER(Quantity.NUMBER, "tx txid txidx txindex"),
    DROP(
            Quantity.NUMBER,
            "dropid dropidx dropindex trial run realization realisation seed batch scene sample iteration"),
    TIME(Quantity.NUMBER, "times timestep timeindex step snapshot snap slot frame"),
    GAIN(Quantity.AMPLITUDE, "gains amplitude magnitude"),
    GAIN_RE(Quantity.NUMBER, "gainreal re real"),
    GAIN_IM(Quantity.NUMBER, "gainimag im imag"),
    POWER(Quantity.POWER, ""),
    PHASE(Quantity.ANGLE, ""),
    DOPPLER(Quantity.FREQUENCY, "dopplershift dopplerfrequency pathdoppler"),
    AZIMUTH(Quantity.ANGLE, "azimuthbs az"),
    ZENITH(Quantity.ANGLE, "zenithbs"),
    ELEVATION(Quantity.ANGLE, "elevationbs el"),
    BOUNCES(Quantity.NUMBER, "interactions"),
    POINTS(Quantity.LENGTH, ""),
    POINT_X(Quantity.LENGTH, ""),
    POINT_Y(Quantity.LENGTH, ""),
    POINT_Z(Quantity.LENGTH, ""),
    USER_X(Quantity.LENGTH, "uex"),
    USER_Y(Quantity.LENGTH, "uey"),
    USER_Z(Quantity.LENGTH, "uez"),
    BS_X(Quantity.LENGTH, ""),
    BS_Y(Quantity.LENGTH, ""),
    BS_Z(Quantity.LENGTH, ""),
    USER_POS(Quantity.LENGTH, "userposition userpositions uepos utloc"),
    BS_POS(Quantity.LENGTH, "bsposition bsloc"),
    RX_POS(Quantity.LENGTH, "rxposition rxpositions rxloc"),
    TX_POS(Quantity.LENGTH, "txposition txpositions txloc"),
    ELEMENT_POS(Quantity.LENGTH, "elementposition elementpositions"),
    CALIBRATION(Quantity.ANGLE, "phasecorrection phasecalibration"),
    FREQUENCIES(Quantity.FREQUENCY, "frequency freq freqs f subcarrierfrequencies"),
    CARRIER(Quantity.FREQUENCY, "fc carrierfrequency centerfrequency"),
    SUBCARRIER_SPACING(Quantity.FREQUENCY, "scs"),
    BANDWIDTH(Quantity.FREQUENCY, "");

    /** The roles that have one number for each path. */
    static final List<Role> PATH_COLUMNS = List.of(
            DELAY, GAIN, GAIN_RE, GAIN_IM, POWER, PHASE, DOPPLER, AZIMUTH, ZENITH, ELEVATION, BOUNCES, POINT_X, POINT_Y,
            POINT_Z, USER_X, USER_Y, USER_Z, BS_X, BS_Y, BS_Z);

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    private final Quantity quantity;
    private final String aliases;

    Role(Quantity quantity, String aliases) {
        this.quantity = quantity;
        this.aliases = aliases;
    }

    /** Returns a name's letters and digits alone, so that "Delay (µs)" and "delay_us" are equal. */
    static String plain(String name) {
        String spelled = Normalizer.normalize(name.replace("°", "deg").replace("º", "deg"), Normalizer.Form.NFKC);
        return PUNCTUATION
                .matcher(spelled.toLowerCase(Locale.ROOT).replace('μ', 'u'))
                .replaceAll("");
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    Quantity quantity() {
        return quantity;
    }

    /** Returns the other names, in {@link #plain} form and without a unit. */
    List<String> aliases() {
        return aliases.isEmpty() ? List.of() : List.of(aliases.split(" ", -1));
    }
}
