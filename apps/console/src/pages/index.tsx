export { BoardView as default } from "@/features/board/board-view";
