# Makes Marpa's forest, its bocage, through the thin interface. Prints the seconds and the bytes that it took.
# Usage: perl forest_marpa.pl triples|sums TEXT_FILE
use strict;
use warnings;
use Marpa::R2;
use Time::HiRes qw(time);

sub peak_resident_bytes {
  open my $status, '<', '/proc/self/status' or die "cannot read the status: $!";
  my ($kibibytes) = map { /^VmHWM:\s*(\d+)/ } <$status>;
  return $kibibytes * 1024;
}

my ($shape, $path) = @ARGV;
open my $file, '<', $path or die "cannot read $path: $!";
my @text = split //, <$file>;

my $grammar = Marpa::R2::Thin::G->new({if => 1});
$grammar->force_valued();
my ($start, $letter, $plus) = map { $grammar->symbol_new() } 1 .. 3;
my @bodies = $shape eq 'triples' ? ([$start, $start, $start], [$start, $start]) : ([$start, $plus, $start]);
$grammar->rule_new($start, $_) for @bodies, [$letter];
$grammar->start_symbol_set($start);
$grammar->precompute();

my $before = peak_resident_bytes();
my $began = time;
my $recogniser = Marpa::R2::Thin::R->new($grammar);
$recogniser->earley_item_warning_threshold_set(0);
$recogniser->start_input();
for my $symbol (@text) {
  $recogniser->alternative($symbol eq 'b' ? $letter : $plus, 1, 1);
  $recogniser->earleme_complete();
}
my $bocage = Marpa::R2::Thin::B->new($recogniser, $recogniser->latest_earley_set());
printf "%f %d\n", time - $began, peak_resident_bytes() - $before;
