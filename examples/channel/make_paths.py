"""Prints paths.csv: a made-up square with a base station that looks north, six users and three poles."""

import math

LIGHT = 299_792_458.0
WAVELENGTH = LIGHT / 3.5e9
STATION = (200.0, 50.0, 10.0)
USERS = [(196, 128, 1.5), (203, 131, 1.5), (199, 135, 1.5), (206, 126, 1.5), (193, 133, 1.5), (201, 123, 1.5)]
POLES = [(172.0, 95.0, 6.0), (231.0, 110.0, 4.0), (219.0, 78.0, 8.0)]
POLE_LOSS_DB = 4

print("user,power_db,phase_deg,delay_ns,azimuth_deg,elevation_deg,bounces,"
      "point_x,point_y,point_z,user_x,user_y,user_z,bs_x,bs_y,bs_z")
for number, user in enumerate(USERS, 1):
    for pole in [None, *POLES]:
        source = pole or user
        x, y, z = (there - here for there, here in zip(source, STATION))
        length = math.dist(STATION, source) + math.dist(source, user)
        power = 20 * math.log10(WAVELENGTH / (4 * math.pi * length)) - (POLE_LOSS_DB if pole else 0)
        phase = -360 * length / WAVELENGTH % 360
        azimuth, elevation = math.degrees(math.atan2(y, x)), math.degrees(math.atan2(z, math.hypot(x, y)))
        cells = [number, power, phase, 1e9 * length / LIGHT, azimuth, elevation, 1 if pole else 0,
                 *(pole or ["", "", ""]), *user, *STATION]
        print(",".join(cell if cell == "" else f"{cell:.6g}" for cell in cells))
