function result = my_estimator(frame, options)
%MY_ESTIMATOR Least squares at the pilots, linear interpolation, then regularised zero forcing of the data.

[symbols, subcarriers, antennas] = size(frame.y);
users = size(frame.pilots, 3);
if ~isfield(options, 'loading')
    options.loading = 0.1;
end

channel = zeros(users, subcarriers, antennas);
for k = 1:users
    energy = sum(abs(frame.pilots(:, :, k)) .^ 2, 1);
    at = find(energy);
    if ~isempty(at)
        fit = sum(conj(frame.pilots(:, at, k)) .* frame.y(:, at, :), 1) ./ energy(at);
        fit = reshape(fit, numel(at), antennas);
        % Repeating the outer pilots holds their values out to the edges of the band.
        channel(k, :, :) = interp1([0, at, subcarriers + 1]', fit([1, 1:end, end], :), (1:subcarriers)');
    end
end

data = zeros(symbols, subcarriers, users);
loading = options.loading * antennas * mean(abs(channel(:)) .^ 2);
for t = 1:symbols
    for n = find(any(frame.data_power(t, :, :), 3) & loading > 0)
        amplitude = sqrt(reshape(frame.data_power(t, n, :), users, 1));
        responses = reshape(channel(:, n, :), users, antennas).';
        rest = reshape(frame.y(t, n, :), antennas, 1) - responses * reshape(frame.pilots(t, n, :), users, 1);
        h = responses .* amplitude.';
        data(t, n, :) = amplitude .* ((h' * h + loading * eye(users)) \ (h' * rest));
    end
end

result = struct('channel', channel, 'data', data);
end
