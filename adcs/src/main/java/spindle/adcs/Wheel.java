package spindle.adcs;

/**
 * One wheel at one moment. Momenta and torques are the rotor's, along its axis.
 *
 * @param usable whether it takes commands
 * @param momentumNms NaN if it is not known
 * @param biasNms how far from rest it should be kept, where the other wheels allow that
 * @param mostUpNm the greatest torque that raises the momentum, within the torque and power limits
 * @param mostDownNm the size of the greatest torque that lowers it
 */
public record Wheel(
        boolean usable, double momentumNms, double capacityNms, double biasNms, double mostUpNm, double mostDownNm) {}
