interface Extent {
  readonly address: number;
  readonly byteLength: number;
}

export interface Cluster<Member> {
  readonly start: number;
  end: number;
  readonly members: Member[];
}

/** Joins the pieces of memory that overlap. If they share one copy, they overlap there in the same way. */
export function clustersOf<Member extends Extent>(pieces: Member[]): Cluster<Member>[] {
  const clusters: Cluster<Member>[] = [];
  for (const piece of pieces.sort((a, b) => a.address - b.address)) {
    const last = clusters.at(-1);
    const end = piece.address + piece.byteLength;
    if (last !== undefined && piece.address < last.end) {
      last.end = Math.max(last.end, end);
      last.members.push(piece);
    } else {
      clusters.push({ start: piece.address, end, members: [piece] });
    }
  }
  return clusters;
}
