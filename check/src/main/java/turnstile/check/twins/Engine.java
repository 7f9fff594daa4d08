package turnstile.check.twins;

import turnstile.check.search.Model;
import turnstile.sim.Machine;

/** A freshly booted machine, and the model that makes the edges of a search on it and notes their footprints. */
public record Engine(Machine machine, Model model) {}
