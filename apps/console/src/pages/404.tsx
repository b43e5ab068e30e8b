import { Signpost } from "lucide-react";
import { PageTitle } from "@/shell";
import { EmptyState, LinkButton } from "@/ui";

export default function NotFoundPage() {
  return (
    <main>
      <PageTitle title="Not found" />
      <EmptyState
        icon={Signpost}
        title="There is no such page"
        action={<LinkButton href="/">Go to your screen</LinkButton>}
      >
        Check that the link was copied whole.
      </EmptyState>
    </main>
  );
}
