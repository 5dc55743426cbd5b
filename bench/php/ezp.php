<?php
// eZ Publish's template engine in its compiled mode. It needs Zeta Components Base on the include path, and no database.
require __DIR__ . '/serve.php';

serve(function (string $engine, array $input): callable {
    error_reporting(E_ERROR);
    chdir($engine);
    require 'autoload.php';
    require_once 'ezc/Base/base.php';
    spl_autoload_register(['ezcBase', 'autoload']);

    $scratch = sys_get_temp_dir() . '/ninelives-ezp-' . getmypid();
    mkdir($scratch);
    register_shutdown_function(fn () => ezcBaseFile::removeRecursive($scratch));
    foreach ($input['files'] as $name => $text) file_put_contents("$scratch/$name", $text);
    $entry = "$scratch/" . array_key_first($input['files']);

    eZINI::setIsCacheEnabled(false);
    eZDebug::setLogFileEnabled(false);
    eZTextCodec::updateSettings(['internal-charset' => 'utf-8', 'http-charset' => 'utf-8', 'mbstring-extension' => true]);
    eZINI::instance()->setVariable('FileSettings', 'VarDir', "$scratch/var");
    eZTemplateCompiler::setSettings(['compile' => true]);
    $template = eZTemplate::factory();
    return function () use ($template, $entry, $input): string {
        foreach ($input['data'] as $name => $value) $template->setVariable($name, $value);
        return $template->fetch($entry);
    };
});
