package turnstile.check.search;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Renames the processes of a state so that states which differ only in their names become the same.
 *
 * <p>Each process gets a {@link Colouring colour} from its own words, and then from the colours of those that it names or is named by.
 * Sorting by colour gives the renaming. If two equivalent states ever came out different, the search would only be a
 * little larger: any renaming is sound. Each thread has its own canonizer, which allocates nothing for a state.
 */
final class Canonizer {
    /** A process's place in its family goes below its colour, so that no two keys are equal. */
    private static final int PLACE_BITS = 16;

    private final Colouring colouring;
    private final Renamings renamings;
    private final int[][] families;
    private final int[] renaming;
    private final long[] keys;
    private final int[] sorted;
    private final long[] colours;
    private final long[] refined;

    private long[] state = new long[1];
    private long[] flips = new long[1];
    private int distinctColours;
    private boolean renames;

    Canonizer(Renamer renamer, Renamings renamings) {
        int processes = renamer.symmetry.processes();
        this.colouring = new Colouring(renamer);
        this.renamings = renamings;
        this.families = renamer.symmetry.families().stream()
                .filter(family -> family.size() > 1)
                .map(Ints::toArray)
                .toArray(int[][]::new);
        this.renaming = IntStream.range(0, processes).toArray();
        this.keys = new long[processes];
        this.sorted = new int[processes];
        this.colours = new long[processes];
        this.refined = new long[processes];
    }

    long[] canonical(long[] packed) {
        return Effect.flipped(packed, canonicalFlips(packed, Effect.NO_FLIPS));
    }

    /** The bits in which the canonical form of a successor differs from its source. The next call overwrites them. */
    long[] canonicalFlips(long[] source, long[] effect) {
        makeRoom(Math.max(flips.length, Math.max(source.length, effect.length)));
        for (int i = 0; i < flips.length; i++) {
            flips[i] = i < effect.length ? effect[i] : 0;
            state[i] = i < source.length ? source[i] ^ flips[i] : flips[i];
        }
        colouring.moveTo(state);
        chooseRenaming();
        if (renames) {
            flips = colouring.addFlips(flips, renaming);
        }
        return flips;
    }

    /** What the last call made of each process. */
    int[] renaming() {
        return renaming;
    }

    int renamingNumber() {
        return renames ? renamings.numberOf(renaming) : Renamings.NONE;
    }

    private void makeRoom(int width) {
        if (width > state.length) {
            flips = Arrays.copyOf(flips, width);
            state = Arrays.copyOf(state, width);
        }
    }

    private void chooseRenaming() {
        System.arraycopy(colouring.colours(), 0, colours, 0, colours.length);
        int before = 0;
        for (int round = 0; round < 2 * colours.length; round++) {
            colouring.refine(colours, refined);
            colouring.refine(refined, colours);
            int undecided = sortFamilies();
            if (undecided == Place.NOBODY) {
                return;
            }
            if (distinctColours == before) {
                // Nothing tells it from its twin, as in a ring. Choosing either decides the rest.
                colours[undecided] = Colouring.mix(colours[undecided] + 1);
            }
            before = distinctColours;
        }
    }

    /** Returns a process that has the colour of another although their order matters, if there is one. */
    private int sortFamilies() {
        int undecided = Place.NOBODY;
        distinctColours = 0;
        renames = false;
        for (int[] family : families) {
            sort(family);
            for (int i = 1; i < family.length && colouring.hasLinks(); i++) {
                if (colours[sorted[i]] != colours[sorted[i - 1]]) {
                    distinctColours++;
                } else if (undecided == Place.NOBODY && !colouring.haveSameNeighbours(sorted[i], sorted[i - 1])) {
                    undecided = sorted[i];
                }
            }
        }
        return undecided;
    }

    /** It counts the smaller keys, because the branches of a cleverer sort would be mispredicted. */
    private void sort(int[] family) {
        for (int i = 0; i < family.length; i++) {
            keys[i] = (colours[family[i]] >>> (PLACE_BITS + 1)) << PLACE_BITS | i;
        }
        int moved = 0;
        for (int i = 0; i < family.length; i++) {
            long key = keys[i];
            long rank = 0;
            for (int other = 0; other < family.length; other++) {
                rank += (keys[other] - key) >>> 63;
            }
            sorted[(int) rank] = family[i];
            renaming[family[i]] = family[(int) rank];
            moved |= (int) rank ^ i;
        }
        renames |= moved != 0;
    }
}
