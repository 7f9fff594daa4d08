package turnstile.check.search;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Renames the processes of a state so that states which differ only in their names become the same.
 *
 * <p>Each process gets a colour from its own words, and then from the colours of those that it names or is named by.
 * Sorting by colour gives the renaming. If two equivalent states ever came out different, the search would only be a
 * little larger: any renaming is sound. Each thread has its own canonizer, which allocates nothing for a state.
 */
final class Canonizer {
    /** A process's place in its family goes below its colour, so that no two keys are equal. */
    private static final int PLACE_BITS = 16;

    private final Renamer renamer;
    private final Renamings renamings;
    private final int[][] families;
    private final int[] renaming;
    private final long[] keys;
    private final int[] sorted;
    private long[] colours;
    private long[] refined;

    /** For each process, a sum over whom it is linked with, by number. Two that agree in this too are interchangeable. */
    private final long[] neighbours;

    // A link for each process that another's words name.
    private int[] linkFrom = new int[16];
    private int[] linkTo = new int[16];
    private long[] linkSalt = new long[16];
    private int links;

    private Place[] places = {};
    private Place.Value[] values = {};
    private long[] salts = {};
    private int bitsKnown = -1;
    private long[] state = new long[1];
    private long[] flips = new long[1];
    private int distinctColours;
    private boolean renames;

    Canonizer(Renamer renamer, Renamings renamings) {
        int processes = renamer.symmetry.processes();
        this.renamer = renamer;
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
        this.neighbours = new long[processes];
    }

    long[] canonical(long[] packed) {
        return Effect.flipped(packed, canonicalFlips(packed, Effect.NO_FLIPS));
    }

    /** The bits in which the canonical form of a successor differs from its source. The next call overwrites them. */
    long[] canonicalFlips(long[] source, long[] effect) {
        makeRoom(Math.max(source.length, effect.length));
        for (int i = 0; i < flips.length; i++) {
            flips[i] = i < effect.length ? effect[i] : 0;
            state[i] = i < source.length ? source[i] ^ flips[i] : flips[i];
        }
        if (bitsKnown != renamer.packing.bitCount()) {
            findPlaces();
        }
        colourByOwnWords();
        chooseRenaming();
        for (int i = 0; renames && i < places.length; i++) {
            Place.Value renamed = places[i].renamed(values[i], renaming);
            if (renamed != values[i]) {
                flip(values[i].bits);
                flip(renamed.bits);
            }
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
        if (width > flips.length) {
            flips = Arrays.copyOf(flips, width);
            state = Arrays.copyOf(state, width);
        }
    }

    private void flip(long[] bits) {
        makeRoom(bits.length);
        for (int i = 0; i < bits.length; i++) {
            flips[i] ^= bits[i];
        }
    }

    private void findPlaces() {
        bitsKnown = renamer.packing.bitCount();
        places = renamer.busyPlaces();
        values = Arrays.stream(places).map(place -> place.valueOf(0)).toArray(Place.Value[]::new);
        salts = Arrays.stream(places).mapToLong(Place::salt).toArray();
    }

    private void colourByOwnWords() {
        Arrays.fill(colours, 0);
        Arrays.fill(neighbours, 0);
        links = 0;
        for (int i = 0; i < places.length; i++) {
            Place place = places[i];
            long key = place.field.keyIn(state);
            // One step changes few fields, so most values are those of the last call.
            Place.Value value = values[i];
            if (value.key != key) {
                value = place.valueOf(key);
                values[i] = value;
            }
            if (place.owner != Place.NOBODY) {
                colours[place.owner] += value.colour;
            }
            for (int n = 0; n < value.named.length; n++) {
                link(place.owner, value.named[n], salts[i] + n);
            }
        }
    }

    private void link(int from, int to, long salt) {
        if (from == Place.NOBODY) {
            colours[to] += mix(salt);
            return;
        }
        if (links == linkFrom.length) {
            linkFrom = Arrays.copyOf(linkFrom, 2 * links);
            linkTo = Arrays.copyOf(linkTo, 2 * links);
            linkSalt = Arrays.copyOf(linkSalt, 2 * links);
        }
        linkFrom[links] = from;
        linkTo[links] = to;
        linkSalt[links++] = salt;
        neighbours[from] += (to + 1) * salt;
        neighbours[to] += (from + 1) * Long.reverseBytes(salt);
    }

    private void chooseRenaming() {
        int before = 0;
        for (int round = 0; round < 2 * colours.length; round++) {
            refine();
            refine();
            int undecided = sortFamilies();
            if (undecided == Place.NOBODY) {
                return;
            }
            if (distinctColours == before) {
                // Nothing tells it from its twin, as in a ring. Choosing either decides the rest.
                colours[undecided] = mix(colours[undecided] + 1);
            }
            before = distinctColours;
        }
    }

    private void refine() {
        long[] old = colours;
        System.arraycopy(old, 0, refined, 0, old.length);
        for (int i = 0; i < links; i++) {
            refined[linkFrom[i]] += mix(old[linkTo[i]] + linkSalt[i]);
            refined[linkTo[i]] += mix(old[linkFrom[i]] - linkSalt[i]);
        }
        colours = refined;
        refined = old;
    }

    /** Returns a process that has the colour of another although their order matters, if there is one. */
    private int sortFamilies() {
        int undecided = Place.NOBODY;
        distinctColours = 0;
        renames = false;
        for (int[] family : families) {
            sort(family);
            for (int i = 1; i < family.length && links > 0; i++) {
                if (colours[sorted[i]] != colours[sorted[i - 1]]) {
                    distinctColours++;
                } else if (undecided == Place.NOBODY && neighbours[sorted[i]] != neighbours[sorted[i - 1]]) {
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

    static long mix(long value) {
        long mixed = (value ^ value >>> 29) * 0xD6E8FEB86659FD93L;
        return mixed ^ mixed >>> 32;
    }
}
