// @ts-check
// Starts `ppl lsp`, and starts it again when the setting that names it changes.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
async function start() {
  const command = vscode.workspace.getConfiguration("ppl").get("path", "ppl");
  client = new LanguageClient(
    "ppl",
    "ppl",
    { command, args: ["lsp"] },
    {
      documentSelector: [
        { scheme: "file", language: "ppl" },
        { scheme: "untitled", language: "ppl" },
      ],
    },
  );
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Cannot run '${command} lsp'. Install ppl, or set ppl.path.`);
  }
}

/** @returns {Promise<void>} */
async function deactivate() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

/**
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
async function activate(context) {
  context.subscriptions.push(
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("ppl.path")) {
        await deactivate();
        await start();
      }
    }),
  );
  await start();
}

module.exports = { activate, deactivate };
