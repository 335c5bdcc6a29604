package org.isacbench.channels.file;

import java.util.List;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;
import org.isacbench.channelfiles.OptionalCoordinates;
import org.isacbench.channelfiles.Site;

/** Where the panel stands in a file's coordinates and where it looks, which takes those to the panel's own. */
final class PanelMounting {
    private static final Parameter<List<Double>> POSITION = Parameter.reals(
            "panel_position_m", List.of(), "The panel in the file's coordinates; by default the file's, or the origin");
    private static final Parameter<Double> AZIMUTH =
            Parameter.real("panel_azimuth_deg", 0, -360, 360, "Where the panel looks, from +x towards +y");
    private static final Parameter<Double> DOWNTILT =
            Parameter.real("panel_downtilt_deg", 0, -90, 90, "How far below the horizon the panel looks");
    static final List<Parameter<?>> PARAMETERS = List.of(POSITION, AZIMUTH, DOWNTILT);

    private final Position position;
    private final double cosAzimuth;
    private final double sinAzimuth;
    private final double cosTilt;
    private final double sinTilt;

    PanelMounting(Settings settings, Site site) {
        position = OptionalCoordinates.one(settings, POSITION).or(site::panel).orElse(Position.ORIGIN);
        cosAzimuth = StrictMath.cos(Math.toRadians(settings.get(AZIMUTH)));
        sinAzimuth = StrictMath.sin(Math.toRadians(settings.get(AZIMUTH)));
        cosTilt = StrictMath.cos(Math.toRadians(settings.get(DOWNTILT)));
        sinTilt = StrictMath.sin(Math.toRadians(settings.get(DOWNTILT)));
    }

    Position position() {
        return position;
    }

    /** Returns a point of the file as the panel sees it. */
    Position local(Position point) {
        return turned(new Position(point.xM() - position.xM(), point.yM() - position.yM(), point.zM() - position.zM()));
    }

    /** Returns an array's elements as the panel sees them. They may count from the panel, or from the file's origin. */
    List<Position> localElements(List<Position> elements) {
        boolean fromOrigin = elements.stream()
                        .mapToDouble(at -> at.rangeM() - at.distanceM(position))
                        .sum()
                > 0;
        return elements.stream().map(at -> fromOrigin ? local(at) : turned(at)).toList();
    }

    /** Returns a vector of the file along the panel's axes. */
    Position turned(Position vector) {
        double ahead = cosAzimuth * vector.xM() + sinAzimuth * vector.yM();
        return new Position(
                cosTilt * ahead - sinTilt * vector.zM(),
                cosAzimuth * vector.yM() - sinAzimuth * vector.xM(),
                sinTilt * ahead + cosTilt * vector.zM());
    }
}
