import { Anchor } from "@mantine/core";
import { ArrowUpRight } from "lucide-react";
import type { ReactNode } from "react";
import { useIsPractice } from "../desk/workspace.ts";

/** Draws nothing unless the address is https, and nothing on a practice desk, whose pages do not exist. */
export function ExternalLink({ url, children }: { url: string | null; children: string }): ReactNode {
  const isPractice = useIsPractice();
  const target = url === null ? null : URL.parse(url);
  if (isPractice || target?.protocol !== "https:") return null;
  return (
    <Anchor href={target.href} target="_blank" rel="noreferrer" display="block" w="fit-content">
      {children} at {target.hostname} <ArrowUpRight size={12} />
    </Anchor>
  );
}
