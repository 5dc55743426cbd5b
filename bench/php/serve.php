<?php
// The PHP end of bench/harness/php.ts.

/** $prepare(engine folder, input) returns a function that renders the page. */
function serve(callable $prepare): void
{
    date_default_timezone_set('UTC');
    $render = $prepare($_SERVER['argv'][1], json_decode(fgets(STDIN), true));
    while (($request = fgets(STDIN)) !== false) {
        if (trim($request) === 'page') {
            echo base64_encode($render()), "\n";
            continue;
        }
        $started = hrtime(true);
        for ($left = (int) $request; $left > 0; $left--) $render();
        echo (hrtime(true) - $started) / 1e6, "\n";
    }
}
