// The inner loop of training for any table, and the summary of a state that trainer and player share.
// They keep nothing in memory of their own, so that threads can share one.
export { holdingsAddress, layBoard, prepareStages } from "./board";
export { setTable } from "./hand";
export { actorNow, beginHand, decide, playMove, replayMove, roundNow } from "./player";
export { betsAddress, keysAddress, menuAddress, seatsAddress, setRoom } from "./room";
export { setRows } from "./rows";
export { setShowdowns, tallyShowdowns } from "./showdown";
export { learn, setIteration } from "./walk";
