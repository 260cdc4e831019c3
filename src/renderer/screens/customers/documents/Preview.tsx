import { Group, Pagination, Stack, Text } from "@mantine/core";
import { EyeOff } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { DOCUMENT_KINDS, type PartyDocument } from "../../../../shared/customers/documents.ts";
import { BureauError } from "../../../../shared/errors.ts";
import { Address } from "../../../components/Address.tsx";
import { Dialog } from "../../../components/Dialog.tsx";
import { Empty } from "../../../components/Empty.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { Time } from "../../../components/Time.tsx";
import classes from "../Customer.module.css";
import type { DocumentDialogProps } from "./DocumentDialogs.tsx";
import { canPreview, openPages, type Pages } from "./pages.ts";

function describeFailure(error: unknown): string {
  if (error instanceof BureauError) return error.message;
  const isLocked = error instanceof Error && error.name === "PasswordException";
  return `The file ${isLocked ? "is locked with a password" : "may be damaged"}. Save it, and open it in another program.`;
}

function Sheets({ document }: { document: PartyDocument }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [pages, setPages] = useState<Pages | null>(null);
  const [page, setPage] = useState(1);
  const [drawnPage, setDrawnPage] = useState<number | null>(null);
  const [failure, setFailure] = useState<string | null>(null);

  useEffect(() => {
    let current = true;
    const opening = openPages(document);
    opening.then(
      (opened) => current && setPages(opened),
      (error) => current && setFailure(describeFailure(error)),
    );
    return () => {
      current = false;
      opening.then((opened) => opened.close()).catch(() => {});
    };
  }, [document]);

  useEffect(() => {
    let current = true;
    pages?.draw(page).then(
      (canvas) => {
        if (!current) return;
        frame.current?.replaceChildren(canvas);
        setDrawnPage(page);
      },
      (error) => current && setFailure(describeFailure(error)),
    );
    return () => {
      current = false;
    };
  }, [pages, page]);

  if (failure) {
    return (
      <Notice tone="danger" title="This document could not be shown">
        {failure}
      </Notice>
    );
  }
  return (
    <>
      {pages && pages.count > 1 && (
        <Group justify="space-between">
          <Text c="dimmed">{pages.count} pages</Text>
          <Pagination size="sm" withControls={false} total={pages.count} value={page} onChange={setPage} />
        </Group>
      )}
      {drawnPage === null && <Loading label="Opening the document" />}
      <div
        ref={frame}
        hidden={drawnPage === null}
        className={classes.preview}
        role="img"
        aria-label={`Page ${drawnPage} of ${document.fileName}`}
      />
    </>
  );
}

export function Preview({ document, onClose }: DocumentDialogProps): ReactNode {
  const { kind, fileName, mediaType, sha256, addedAt, addedBy } = document;
  const added = (
    <>
      <Time at={addedAt} /> by {addedBy}
    </>
  );
  return (
    <Dialog size={860} centered={false} title={`${DOCUMENT_KINDS[kind]}: ${fileName}`} onClose={onClose}>
      <Stack gap="sm">
        <FactList
          labelWidth={70}
          facts={[
            ["Added", added],
            ["SHA-256", <Address key="sum" value={sha256} label="checksum" />],
          ]}
        />
        {canPreview(document) ? (
          <Sheets document={document} />
        ) : (
          <Empty icon={EyeOff} title="No preview for this type of file">
            It is {mediaType}. Save it, and open it in another program.
          </Empty>
        )}
      </Stack>
    </Dialog>
  );
}
