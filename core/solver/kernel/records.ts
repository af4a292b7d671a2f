// The records that TypeScript writes into the kernel's memory, and the kernel reads. Both compile this file.
// A field is a 32-bit word, given here by its offset in bytes. A "slot" is one holding's place in a vector.

/** A node of the betting tree. The nodes of one round's subtree lie together, parents before children. */
export const NODE_BYTES = 32;
export const NODE_KIND = 0;
/** The position that acts, or that folded. */
export const NODE_PLAYER = 4;
/** The address of the first child. The others follow it. */
export const NODE_CHILD = 8;
export const NODE_CHILDREN = 12;
/** A float: the chips that the loser would lose here. */
export const NODE_STAKE = 16;
/** Where its rows start in a board's table: one of regrets for each action, then one of summed play for each. */
export const NODE_ROW = 20;
/** Where its two rows, one for each position, start in a board's table of values. */
export const NODE_VALUE_ROW = 24;
/** At the root of a round's subtree, how many nodes that has. */
export const NODE_SUBTREE = 28;

export const DECISION = 0;
export const DEAL = 1;
export const FOLD = 2;
export const SHOWDOWN = 3;

/** One board of one round, and the order of the holdings on it. Boards that follow the same one lie together. */
export const BOARD_BYTES = 64;
/** A multiple of 4. Slots that hold nothing pad the vectors. */
export const BOARD_SLOTS = 0;
/** By slot, a float: 1 for a holding, and 0 for padding. */
export const BOARD_MASK = 4;
/** By slot, 16-bit offsets into the sums by card: two of them, or six for three hole cards. */
export const BOARD_CARDS = 8;
/** On a whole board, whose slots go from weakest to strongest: the slot that ends each group of equal hands. */
export const BOARD_TIES = 12;
/** Pairs of a bucket and the slot that ends it. Zero if every slot has a strategy of its own. */
export const BOARD_RUNS = 16;
/** The floats in a row of its tables: a multiple of 4. */
export const BOARD_COLUMNS = 20;
export const BOARD_TABLE = 24;
/** Zero if no values are kept. */
export const BOARD_VALUES = 28;
/** By slot: the same holding's slot on the board before. */
export const BOARD_PARENTS = 32;
/** The address of the first board that follows. */
export const BOARD_NEXT = 36;
export const BOARD_NEXT_COUNT = 40;
/** A float: the chance of this board, given the one before and both players' cards. */
export const BOARD_CHANCE = 44;
/** Room for a vector for each node of a subtree. A walk takes reach from the first, and leaves values there. */
export const BOARD_VECTORS = 48;
/** Room for two words for each node of a subtree: the address of its reach, and how often the walker comes there. */
export const BOARD_REACHES = 52;
/** 1 if play on this board is summed into an average strategy. */
export const BOARD_AVERAGES = 56;

/** Both play by their regrets. The walker's regrets are updated, and the other's play is summed. */
export const LEARN = 0;
/** Both play their average strategies. */
export const EVALUATE = 1;
/** As `EVALUATE`, but every hand pays 1, which gives the weight that each value must be divided by. */
export const WEIGH = 2;
/** The walker takes its best action against the other's average strategy. */
export const RESPOND = 3;

/** Each card has a sum of four floats, and a spare one. From `PAIR_SUMS` on, each pair of cards has one. */
export const PAIR_SUMS = 16 * 2 * 52;
export const CARD_SUM_BYTES = PAIR_SUMS + 16 * 1326;
