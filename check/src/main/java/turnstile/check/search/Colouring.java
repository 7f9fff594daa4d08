package turnstile.check.search;

import java.util.Arrays;

/**
 * What the {@link Place}s of one state say about each process: a colour from its own words, and a link to each process
 * that those name. A step changes few fields, so it goes from one state to the next by looking at just those.
 */
final class Colouring {
    private final Renamer renamer;
    private final long[] colours;

    /** For each process, a sum over whom it is linked with, by number. Two that agree in this too are interchangeable. */
    private final long[] neighbours;

    // For each link.
    private int[] linkPlace = new int[16];
    private int[] linkFrom = new int[16];
    private int[] linkTo = new int[16];
    private long[] linkSalt = new long[16];
    private int links;

    private Place[] places = {};
    private Place.Value[] values = {};
    private int bitsKnown = -1;

    /** The bits of a packed state that belong to some place. */
    private long[] placeBits = new long[1];

    private int[] placeOfBit = new int[Long.SIZE];

    /** Those of them that the present values set. */
    private long[] valueBits = new long[1];

    Colouring(Renamer renamer) {
        this.renamer = renamer;
        this.colours = new long[renamer.symmetry.processes()];
        this.neighbours = new long[colours.length];
    }

    void moveTo(long[] state) {
        if (bitsKnown != renamer.packing.bitCount()) {
            findPlaces();
        }
        for (int i = 0; i < placeBits.length; i++) {
            long wanted = i < state.length ? state[i] & placeBits[i] : 0;
            while (valueBits[i] != wanted) {
                int place = placeOfBit[i * Long.SIZE + Long.numberOfTrailingZeros(valueBits[i] ^ wanted)];
                replace(place, places[place].valueOf(places[place].field.keyIn(state)));
            }
        }
    }

    /** Starts again from the state of all zeros. */
    private void findPlaces() {
        bitsKnown = renamer.packing.bitCount();
        places = renamer.busyPlaces();
        values = new Place.Value[places.length];
        Arrays.fill(colours, 0);
        Arrays.fill(neighbours, 0);
        Arrays.fill(valueBits, 0);
        links = 0;
        for (int place = 0; place < places.length; place++) {
            for (int bit : places[place].field.bits()) {
                assign(bit, place);
            }
            values[place] = places[place].valueOf(0);
            count(place, 1);
            link(place);
        }
    }

    private void assign(int bit, int place) {
        int width = bit / Long.SIZE + 1;
        if (width > placeBits.length) {
            placeBits = Arrays.copyOf(placeBits, width);
            valueBits = Arrays.copyOf(valueBits, width);
            placeOfBit = Arrays.copyOf(placeOfBit, width * Long.SIZE);
        }
        placeBits[width - 1] |= 1L << bit;
        placeOfBit[bit] = place;
    }

    private void replace(int place, Place.Value value) {
        count(place, -1);
        if (values[place].named.length > 0) {
            unlink(place);
        }
        values[place] = value;
        count(place, 1);
        link(place);
    }

    /** Adds the value of a place to the sums, or with a sign of -1 takes it out again. */
    private void count(int place, int sign) {
        Place.Value value = values[place];
        int owner = places[place].owner;
        for (int i = 0; i < value.bits.length; i++) {
            valueBits[i] ^= value.bits[i];
        }
        if (owner != Place.NOBODY) {
            colours[owner] += sign * value.colour;
        }
        for (int n = 0; n < value.named.length; n++) {
            int other = value.named[n];
            long salt = places[place].salt + n;
            if (owner == Place.NOBODY) {
                colours[other] += sign * mix(salt);
            } else {
                neighbours[owner] += sign * (other + 1L) * salt;
                neighbours[other] += sign * (owner + 1L) * Long.rotateLeft(salt, Integer.SIZE);
            }
        }
    }

    private void link(int place) {
        int[] named = values[place].named;
        for (int n = 0; n < named.length && places[place].owner != Place.NOBODY; n++) {
            if (links == linkFrom.length) {
                linkPlace = Arrays.copyOf(linkPlace, 2 * links);
                linkFrom = Arrays.copyOf(linkFrom, 2 * links);
                linkTo = Arrays.copyOf(linkTo, 2 * links);
                linkSalt = Arrays.copyOf(linkSalt, 2 * links);
            }
            linkPlace[links] = place;
            linkFrom[links] = places[place].owner;
            linkTo[links] = named[n];
            linkSalt[links++] = places[place].salt + n;
        }
    }

    /** The order of the links does not matter, so the last fills the gap. */
    private void unlink(int place) {
        for (int i = links - 1; i >= 0; i--) {
            if (linkPlace[i] == place) {
                links--;
                linkPlace[i] = linkPlace[links];
                linkFrom[i] = linkFrom[links];
                linkTo[i] = linkTo[links];
                linkSalt[i] = linkSalt[links];
            }
        }
    }

    /** The caller must not change them. */
    long[] colours() {
        return colours;
    }

    boolean hasLinks() {
        return links > 0;
    }

    boolean haveSameNeighbours(int one, int other) {
        return neighbours[one] == neighbours[other];
    }

    /** Mixes into the colour of each process those of the ones that it is linked with. */
    void refine(long[] old, long[] refined) {
        System.arraycopy(old, 0, refined, 0, old.length);
        for (int i = 0; i < links; i++) {
            refined[linkFrom[i]] += mix(old[linkTo[i]] + linkSalt[i]);
            refined[linkTo[i]] += mix(old[linkFrom[i]] - linkSalt[i]);
        }
    }

    /** Adds to {@code flips} the bits that a renaming changes, and returns it, longer if need be. */
    long[] addFlips(long[] flips, int[] renaming) {
        long[] result = Effect.flipInPlace(flips, valueBits);
        for (int i = 0; i < places.length; i++) {
            result = Effect.flipInPlace(result, places[i].renamed(values[i], renaming).bits);
        }
        return result;
    }

    static long mix(long value) {
        long mixed = (value ^ value >>> 29) * 0xD6E8FEB86659FD93L;
        return mixed ^ mixed >>> 32;
    }
}
