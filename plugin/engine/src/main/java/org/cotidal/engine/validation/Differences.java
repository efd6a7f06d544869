package org.cotidal.engine.validation;

/**
 * The statistics of some differences, metres; NaN when there are none.
 *
 * @param standardDeviation the RMS about the mean
 */
public record Differences(
        long count,
        double mean,
        double meanAbsolute,
        double rms,
        double standardDeviation,
        double least,
        double greatest) {

    /** Gathers weighted differences in constant memory. */
    static final class Tally {
        private long count;
        private double weights;
        private double sum;
        private double absolute;
        private double squares;
        private double least = Double.POSITIVE_INFINITY;
        private double greatest = Double.NEGATIVE_INFINITY;

        /** Ignores NaN. */
        void add(double difference, double weight) {
            if (!Double.isNaN(difference)) {
                count++;
                weights += weight;
                sum += weight * difference;
                absolute += weight * Math.abs(difference);
                squares += weight * difference * difference;
                least = Math.min(least, difference);
                greatest = Math.max(greatest, difference);
            }
        }

        Tally add(Tally other) {
            count += other.count;
            weights += other.weights;
            sum += other.sum;
            absolute += other.absolute;
            squares += other.squares;
            least = Math.min(least, other.least);
            greatest = Math.max(greatest, other.greatest);
            return this;
        }

        Differences result() {
            double mean = sum / weights;
            return new Differences(
                    count,
                    mean,
                    absolute / weights,
                    Math.sqrt(squares / weights),
                    Math.sqrt(Math.max(0, squares / weights - mean * mean)),
                    count == 0 ? Double.NaN : least,
                    count == 0 ? Double.NaN : greatest);
        }
    }
}
