/** The name of the global symbol by which rewritten code says that the type plugin runs. */
export const PLUGIN_MARK = 'mockwire.plugin';
