function isacbench_serve(estimator)
%ISACBENCH_SERVE Serves result = estimator(frame, options) to isacbench's `external` estimator.
%   It speaks version 1 of the protocol in docs/reference/external.md.
%
%   command: [matlab, -singleCompThread, -batch, "isacbench_serve(@my_estimator)"]
%   command: [octave-cli, --norc, --quiet, --no-history, --eval, "isacbench_serve(@my_estimator)"]

exchange = getenv('ISACBENCH_EXCHANGE');
if isempty(exchange)
    error('isacbench_serve is started by isacbench; name it in the command of an external estimator');
end
reply(exchange, 0, 'ready 1 mat');
number = 1;
seed = await_request(exchange, number);
while ~isempty(seed)
    options = rmfield(load(fullfile(exchange, 'options.mat')), 'format_version');
    frame = rmfield(load(fullfile(exchange, 'frame.mat')), 'format_version');
    frame.seed = seed;
    rng(seed);

    start = tic;
    result = estimator(frame, options);
    seconds = toc(start);

    if ~isstruct(result) || ~isscalar(result)
        error('the function must return one struct with the fields channel and data');
    end
    save(fullfile(exchange, 'estimate.mat'), '-v6', '-struct', 'result');
    reply(exchange, number, sprintf('done %.9f', seconds));
    number = number + 1;
    seed = await_request(exchange, number);
end
end

function seed = await_request(exchange, number)
% Returns the request's seed, or [] once isacbench has removed the folder.
seed = [];
while isempty(seed) && isfolder(exchange)
    file = fopen(fullfile(exchange, sprintf('request-%d', number)), 'r');
    line = '';
    if file >= 0
        line = fread(file, [1, Inf], '*char');
        fclose(file);
    end
    if ~isempty(line) && line(end) == char(10)
        seed = str2double(line);
    else
        pause(0.005);
    end
end
end

function reply(exchange, number, message)
file = fopen(fullfile(exchange, sprintf('reply-%d', number)), 'w');
fprintf(file, '%s\n', message);
fclose(file);
end
