import "@xyflow/react/base.css";
import { ActionIcon, Text, UnstyledButton } from "@mantine/core";
import {
  BaseEdge,
  type Edge,
  type EdgeProps,
  Handle,
  MarkerType,
  type Node,
  type NodeProps,
  Panel,
  Position,
  ReactFlow,
  useReactFlow,
} from "@xyflow/react";
import { Maximize, Minus, Plus } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { describePercent } from "../../../../shared/customers/ownership.ts";
import type { PartySummary } from "../../../../shared/customers/party.ts";
import tones from "../../../components/tone.module.css";
import type { Tone } from "../../../theme.ts";
import { KIND_ICONS } from "../PartyLink.tsx";
import { BOX, type Line, layOut } from "./layout.ts";
import classes from "./Ownership.module.css";
import type { Structure } from "./structure.ts";

interface Standing {
  tone: Tone;
  note: string;
}

type PartyNode = Node<{ party: PartySummary; standing: Standing; isSelected: boolean; select(): void }>;
type LinkEdge = Edge<{ line: Line }>;

/** The foot leaves room for the zoom buttons. */
const FIT = { padding: { x: "20px", top: "16px", bottom: "48px" }, maxZoom: 1 } as const;

function standingOf({ id, kind }: PartySummary, { ownership }: Structure): Standing {
  if (kind === "person") {
    const { beneficial, percent = "0" } = ownership.owners.find(({ partyId }) => partyId === id) ?? {};
    const share = describePercent(percent);
    return beneficial ? { tone: "good", note: `Beneficial, ${share}` } : { tone: "neutral", note: share };
  }
  const loop = ownership.loops.find(({ companyIds }) => companyIds.includes(id));
  if (loop && !loop.hasPersonOwner) return { tone: "danger", note: "Loop with no owner" };
  const gap = ownership.gaps.find(({ companyId }) => companyId === id);
  if (gap) return { tone: "warning", note: `${describePercent(gap.missingPercent)} unexplained` };
  return { tone: id === ownership.companyId ? "info" : "neutral", note: "All holders known" };
}

function PartyBox({ data: { party, standing, isSelected, select } }: NodeProps<PartyNode>): ReactNode {
  const Icon = KIND_ICONS[party.kind];
  const box = { className: `${classes.box} ${tones[standing.tone]}`, title: party.name };
  const content = (
    <>
      <Icon size={16} />
      <Text span miw={0} lh={1.3}>
        <Text span display="block" fw={500} lh="inherit" truncate>
          {party.name}
        </Text>
        <span className={classes.boxNote}>{standing.note}</span>
      </Text>
    </>
  );
  return (
    <>
      <Handle type="target" position={Position.Top} />
      {party.kind === "company" ? (
        <UnstyledButton {...box} aria-pressed={isSelected} onClick={select}>
          {content}
        </UnstyledButton>
      ) : (
        <div {...box}>{content}</div>
      )}
      <Handle type="source" position={Position.Bottom} />
    </>
  );
}

/** Follows the layout's own route, which goes round the boxes in between. */
function LinkLine({ data, markerEnd }: EdgeProps<LinkEdge>): ReactNode {
  if (!data) return null;
  const { path, label, labelAt, isControl } = data.line;
  const strokeDasharray = isControl ? "4 4" : undefined;
  return <BaseEdge {...{ path, label, markerEnd, strokeDasharray }} labelX={labelAt.x} labelY={labelAt.y} />;
}

function Zoom(): ReactNode {
  const flow = useReactFlow();
  const buttons = [
    { label: "Zoom in", Icon: Plus, act: () => flow.zoomIn() },
    { label: "Zoom out", Icon: Minus, act: () => flow.zoomOut() },
    { label: "Show the whole chart", Icon: Maximize, act: () => flow.fitView(FIT) },
  ];
  return (
    <Panel position="bottom-left">
      <ActionIcon.Group>
        {buttons.map(({ label, Icon, act }) => (
          <ActionIcon key={label} variant="default" aria-label={label} title={label} onClick={act}>
            <Icon size={14} />
          </ActionIcon>
        ))}
      </ActionIcon.Group>
    </Panel>
  );
}

const NODE_TYPES = { party: PartyBox };
const EDGE_TYPES = { link: LinkLine };

interface ChartProps {
  structure: Structure;
  selectedId: string;
  onSelect(companyId: string): void;
}

export function Chart({ structure, selectedId, onSelect }: ChartProps): ReactNode {
  const { boxes, lines, isPartial } = useMemo(() => layOut(structure, selectedId), [structure, selectedId]);
  const nameOf = (id: string) => structure.parties.get(id)?.name;
  const nodes = boxes.flatMap(({ id, position }): PartyNode[] => {
    const party = structure.parties.get(id);
    if (!party) return [];
    const standing = standingOf(party, structure);
    const data = { party, standing, isSelected: id === selectedId, select: () => onSelect(id) };
    return [{ id, type: "party", position, data, ...BOX, measured: BOX }];
  });
  const edges = lines.map(
    (line): LinkEdge => ({
      id: `${line.from} ${line.to} ${line.label}`,
      type: "link",
      source: line.from,
      target: line.to,
      ariaLabel: `${nameOf(line.from)} ${line.isControl ? line.label : `holds ${line.label} of`} ${nameOf(line.to)}`,
      markerEnd: { type: MarkerType.ArrowClosed, width: 18, height: 18 },
      data: { line },
    }),
  );
  return (
    <div className={classes.chart}>
      <ReactFlow
        // A new shape starts afresh, and so is fitted into view.
        key={edges.map(({ source, target }) => source + target).join()}
        aria-label="Ownership chart"
        {...{ nodes, edges }}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        fitView
        fitViewOptions={FIT}
        minZoom={0.1}
        defaultMarkerColor={null}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        elementsSelectable={false}
        zoomOnScroll={false}
        preventScrolling={false}
        panActivationKeyCode={null}
      >
        <Zoom />
        {isPartial && (
          <Panel position="top-left">
            <Text size="xs" c="dimmed">
              Too large to draw whole. These are the nearest holders of {nameOf(selectedId)}.
            </Text>
          </Panel>
        )}
      </ReactFlow>
    </div>
  );
}
