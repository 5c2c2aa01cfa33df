import type { Import } from "./read-imports.ts";

/** For each file or folder, those beside it that it imports, each with an import that shows it. */
type Graph = Map<string, Map<string, Import>>;

/** The file or folder of `path` where it parts from `other`. A folder ends in a slash. */
function branch(path: string, other: string): string {
  const steps = path.split(/(?<=\/)/);
  const otherSteps = other.split(/(?<=\/)/);
  return steps.slice(0, steps.findIndex((step, index) => step !== otherSteps[index]) + 1).join("");
}

function siblingGraph(imports: Import[]): Graph {
  const graph: Graph = new Map();
  for (const each of imports) {
    const source = branch(each.from, each.to);
    if (!graph.has(source)) graph.set(source, new Map());
    graph.get(source).set(branch(each.to, each.from), each);
  }
  return graph;
}

function shortestCycle(graph: Graph, start: string): Import[] | undefined {
  const ways = new Map<string, Import[]>([[start, []]]);
  for (const [place, way] of ways) {
    for (const [next, step] of graph.get(place) ?? []) {
      if (next === start) return [...way, step];
      if (!ways.has(next)) ways.set(next, [...way, step]);
    }
  }
  return undefined;
}

/** Each folder that is on a cycle among the files and folders beside it, with the imports that close one. */
export function folderCycles(imports: Import[]): Record<string, string[]> {
  const graph = siblingGraph(imports);
  return Object.fromEntries(
    [...graph.keys()]
      .filter((place) => place.endsWith("/"))
      .map((folder) => [folder, shortestCycle(graph, folder)?.map(({ from, to }) => `${from} -> ${to}`)])
      .filter(([, cycle]) => cycle),
  );
}
