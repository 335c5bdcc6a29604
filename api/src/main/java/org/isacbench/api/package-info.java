/**
 * The service provider interfaces of isacbench. Start at {@link org.isacbench.api.Provider}.
 *
 * <p>Units are metres, seconds and hertz. The panel is at the origin in the y-z plane and faces +x, with z up. K
 * counts users, M antennas, N subcarriers and T OFDM symbols; every index starts at 0. Value types are immutable.
 *
 * <p>A plugin built against one release works with every later one: interfaces gain only default methods, and enums
 * and final classes may gain members.
 */
package org.isacbench.api;
